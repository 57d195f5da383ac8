using static PixelBridge.Engine.Tests.Colours;

namespace PixelBridge.Engine.Tests.Inputs.Merging;

/// <summary>Scripts that set a look and exit, with a new CID each time and no termination.</summary>
internal sealed class OneShotTests
{
    [Test]
    public void The_last_run_ends_up_showing([Values(2, 3, 20)] int runs, [Values(5, 120, 1000, 2400, 3000)] int pause)
    {
        var stage = new Stage(Stage.Output());
        for (var run = 1; run <= runs; run++)
        {
            stage.DeskAt("10.0.0.7", $"run {run}").Sacn(1, Grey(200 - run));
            stage.Wait(pause);
        }

        stage.Wait(6000);
        Assert.That(stage.Shown(), Is.EqualTo(Grey(200 - runs)));
        Assert.That(stage.Status.Senders, Is.Empty);
    }

    [Test]
    public void A_second_run_at_a_lower_priority_ends_up_showing()
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Sacn(1, Red, priority: 150);
        stage.Wait(400);
        stage.DeskAt("10.0.0.1", "second run").Sacn(1, Blue);
        stage.Wait(6000);
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void A_second_run_ends_up_showing_when_a_backup_falls_silent_with_it()
    {
        var stage = new Stage(Stage.Output());
        stage.Wait(20);
        stage.Desk.Sacn(1, Red);
        stage.Backup.Sacn(1, Green, priority: 50);
        stage.Wait(5);
        stage.DeskAt("10.0.0.1", "second run").Sacn(1, Blue);
        stage.Wait(5);
        stage.Backup.Sacn(1, Green, priority: 50);
        stage.Wait(6000);
        Assert.That(stage.Shown(), Is.EqualTo(Blue));
    }

    [Test]
    public void A_second_Art_Net_run_from_another_machine_ends_up_showing()
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.ArtNet(1, Red);
        stage.Wait(1000);
        stage.Backup.ArtNet(1, Dark);
        stage.Wait(12_000);
        Assert.That(stage.Shown(), Is.EqualTo(Dark));
    }

    [Test]
    public void A_cable_that_makes_contact_for_one_frame_does_not_flash_the_backup([Values(12, 400, 900)] int backupsDelay)
    {
        var stage = new Stage(Stage.Output());
        stage.Desk.Sacn(1, Red, priority: 150);
        stage.Wait(backupsDelay);
        stage.Backup.Sacn(1, Blue);
        stage.Wait(6000);
        Assert.That(stage.Looks, Is.Not.Empty.And.All.EqualTo(Red));
    }
}
