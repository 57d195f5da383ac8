using PixelBridge.Engine.Inputs.Receiving;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Tests.Management;
using static PixelBridge.Tests.Support.ShowPackets;

namespace PixelBridge.Engine.Tests.Shows.Control;

internal sealed class CueTests
{
    private const string Cues = """
        "Playlists": [{ "Name": "Night", "Shows": ["a.fseq"] }], "Cues": ["a.fseq", "b.fseq", "Night"],
        """;

    private const string OnUniverse9 = Cues + """ "Dmx": { "Universe": 9, "Channel": 2 } """;

    [Test]
    public void A_level_starts_its_cue_once_and_zero_stops([Values("ArtNet", "Sacn")] string protocol, [Values(1, 9)] int universe)
    {
        var bridge = new ControlledBridge(Cues + $$""" "Dmx": { "Universe": {{universe}}, "Channel": 2 } """);
        foreach (var level in new byte[] { 0, 2, 3, 0 })
        {
            bridge.Wait(1000, () => bridge.Stage.Desk.Levels(Enum.Parse<Protocol>(protocol), universe, [255, level]));
        }

        Assert.That(bridge.Told, Is.EqualTo(["play b.fseq by Dmx", "play Night by Dmx", "stop"]));
        Assert.That(bridge.Findings, Is.Empty);
    }

    [Test]
    public void A_universe_of_its_own_is_joined_and_makes_no_output_live()
    {
        var bridge = new ControlledBridge(OnUniverse9);
        Hold(bridge, 1, 1000);

        Assert.That(new MulticastGroups().Wanted(bridge.Stage.Running.Patch, bridge.Stage.Now), Does.Contain(9));
        Assert.That(bridge.Stage.Posted, Is.Empty);
        Assert.That(bridge.Stage.Status.Unpatched, Is.Empty);
    }

    [Test]
    public void A_universe_of_its_own_is_announced_last_and_can_be_re_addressed()
    {
        const string Keys = $$""" "Inputs": { "ArtNet": { "AllowProgramming": true } }, "Playback": { {{OnUniverse9}} } """;
        using var node = new Node(Node.Strip(20), Keys);
        var replies = node.Ask(Packets.ArtPoll());
        Assert.That(replies.SelectMany(PollTests.Listed), Is.EqualTo([20, 9]));
        Assert.That(PollTests.Text(replies[1][108..172]), Does.EndWith("Starts shows"));

        node.Ask(Packets.ArtAddress(0, 2, "", "", 17));
        Assert.That(node.Plan.Settings.Playback.Dmx?.Universe, Is.EqualTo(17));
    }

    [Test]
    public void A_level_counts_after_300_ms()
    {
        var bridge = new ControlledBridge(OnUniverse9);
        Hold(bridge, 0, 500);
        Hold(bridge, 1, 300);
        Assert.That(bridge.Told, Is.Empty);
        Hold(bridge, 1, 25);
        Assert.That(bridge.Told, Is.EqualTo(["play a.fseq by Dmx"]));
    }

    [Test]
    public void A_fader_starts_nothing_on_its_way_and_may_waver_at_rest()
    {
        var bridge = new ControlledBridge(Cues + """ "Dmx": { "Universe": 9, "Channel": 2, "LevelsPerCue": 64 } """);
        for (var level = 0; level < 200; level++)
        {
            Hold(bridge, level, 50);
        }

        for (var turn = 0; turn < 20; turn++)
        {
            Hold(bridge, 200 + (turn % 2), 25);
        }

        Assert.That(bridge.Told, Is.EqualTo(["play Night by Dmx"]));
    }

    [TestCase(1, "")]
    [TestCase(2, "play b.fseq by Dmx")]
    [TestCase(0, "stop")]
    public void A_lost_console_changes_nothing_and_its_return_counts_only_with_another_cue(int level, string told)
    {
        var bridge = new ControlledBridge(OnUniverse9);
        Hold(bridge, 1, 1000);
        bridge.Wait(15_000);
        Assert.That((bridge.Told.Count, bridge.Stage.Status.Senders.Count), Is.EqualTo((1, 0)));

        Hold(bridge, level, 1000);
        Assert.That(string.Concat(bridge.Told[1..]), Is.EqualTo(told));
    }

    [Test]
    public void A_backup_of_lower_priority_has_no_say_and_a_save_restarts_nothing()
    {
        var bridge = new ControlledBridge(OnUniverse9);
        for (var save = 0; save < 2; save++)
        {
            bridge.Apply(OnUniverse9 + $""", "FirstChannel": {save + 1} """);
            bridge.Wait(3000, () =>
            {
                bridge.Stage.Desk.Sacn(9, [0, 1]);
                bridge.Stage.Backup.Sacn(9, [0, 2], priority: 50);
            });
        }

        Assert.That(bridge.Told, Is.EqualTo(["play a.fseq by Dmx"]));
    }

    [Test]
    public void A_number_beyond_the_list_is_a_finding_and_changes_nothing()
    {
        var bridge = new ControlledBridge(OnUniverse9);
        Hold(bridge, 4, 1000);
        Assert.That(bridge.Told, Is.Empty);
        Assert.That(bridge.Findings.Single(), Does.StartWith("cue-missing: The DMX channel asked for cue 4").And.Contain("lists 3 cues"));
    }

    [TestCase(2, 3, 0xFFFF, "play b.fseq by ArtTrigger")]
    [TestCase(3, 3, 0x1234, "play Night by ArtTrigger")]
    [TestCase(0, 3, 0xFFFF, "stop")]
    [TestCase(2, 3, 0x3412, "")]
    [TestCase(2, 1, 0xFFFF, "")]
    public void ArtTrigger_counts_with_the_show_key_for_all_or_for_us(int number, int key, int oem, string told)
    {
        var bridge = new ControlledBridge(Cues + """ "ArtTrigger": true """, """ "ArtNet": { "OemCode": 4660 } """);
        bridge.Stage.Desk.Send(Protocol.ArtNet, ArtTrigger(number, key, oem));
        bridge.Stage.Desk.Send(Protocol.ArtNet, ArtTrigger(1)[..17]);
        Assert.That(string.Concat(bridge.Told), Is.EqualTo(told));
    }

    [Test]
    public void A_flood_of_triggers_starts_ten_shows_and_then_five_a_second_but_can_always_stop()
    {
        var bridge = new ControlledBridge(Cues + """ "ArtTrigger": true """);
        void Flood() => Enumerable.Repeat(1, 100).Append(0).ToList().ForEach(cue => bridge.Stage.Desk.Send(Protocol.ArtNet, ArtTrigger(cue)));

        Flood();
        bridge.Wait(1000);
        Flood();
        string[] expected = [.. Enumerable.Repeat("play a.fseq by ArtTrigger", 10), "stop", .. Enumerable.Repeat("play a.fseq by ArtTrigger", 5), "stop"];
        Assert.That(bridge.Told, Is.EqualTo(expected));
    }

    [Test]
    public void Neither_counts_until_it_is_switched_on()
    {
        var bridge = new ControlledBridge(Cues);
        bridge.Stage.Desk.Send(Protocol.ArtNet, ArtTrigger(1));
        Hold(bridge, 1, 1000);
        Assert.That((bridge.Told.Count, bridge.Sent.Count), Is.EqualTo((0, 0)));
    }

    [TestCase("Nihgt", "Did you mean \"Night\"?")]
    [TestCase("../a.fseq", "slash")]
    public void A_cue_must_be_a_show_or_a_playlist(string cue, string advice)
    {
        var playback = $$""" "Playlists": [{ "Name": "Night", "Shows": ["a.fseq"] }], "Cues": ["a.fseq", "{{cue}}"] """;
        Assert.That(
            () => new ControlledBridge(playback), Throws.ArgumentException.With.Message.Contain("Cues:1").And.Message.Contain(advice));
    }

    private static void Hold(ControlledBridge bridge, int level, int milliseconds) =>
        bridge.Wait(milliseconds, () => bridge.Stage.Desk.ArtNet(9, [0, (byte)level]));
}
