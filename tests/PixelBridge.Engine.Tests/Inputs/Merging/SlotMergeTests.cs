using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Merging;

/// <summary>The desk sends level 10 at priority 100. The backup sends 20, with per-address priorities of 99, 100 and 101.</summary>
internal sealed class SlotMergeTests
{
    [TestCase("Htp", true, 20)]
    [TestCase("Htp", false, 20)]
    [TestCase("Ltp", true, 10)]
    [TestCase("Ltp", false, 20)]
    public void Each_address_goes_to_its_highest_priority_and_equals_merge(string mode, bool isDeskLatest, byte merged)
    {
        var stage = new Stage(Stage.Output(), $$""" "Sacn": { "Merge": "{{mode}}" } """);
        stage.Desk.Sacn(1, Grey(10));
        stage.Backup.Sacn(1, [99, 100, 101], startCode: 0xDD);
        stage.Wait(25);
        stage.Backup.Sacn(1, Grey(20));
        stage.Wait(25);
        if (isDeskLatest)
        {
            stage.Desk.Sacn(1, Grey(10));
        }

        Assert.That(stage.Shown(), Is.EqualTo(new byte[] { 10, merged, 20 }));
    }

    [Test]
    public void Priority_0_drives_an_address_in_a_packets_header_but_not_in_its_per_address_priorities()
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Sacn(1, Grey(10), priority: 0);
        stage.Backup.Sacn(1, [0, 1, 0], startCode: 0xDD);
        stage.Backup.Sacn(1, Grey(20));
        stage.Wait(25);
        Assert.That(stage.Shown(), Is.EqualTo(new byte[] { 10, 20, 10 }));
    }
}
