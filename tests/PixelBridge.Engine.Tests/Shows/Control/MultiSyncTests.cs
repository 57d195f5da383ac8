using PixelBridge.Engine.Network;
using PixelBridge.Engine.Tests.Management;
using PixelBridge.Engine.Tests.Network;
using static PixelBridge.Tests.Support.ShowPackets;

namespace PixelBridge.Engine.Tests.Shows.Control;

internal sealed class MultiSyncTests
{
    private const string On = """ "MultiSync": { "Enabled": true } """;
    private const string Other = "192.0.2.9";

    private ControlledBridge _bridge;

    [SetUp]
    public void MakeBridge() => _bridge = new ControlledBridge(inputs: On);

    [Test]
    public void A_song_is_opened_started_followed_and_stopped()
    {
        Hear(Open("Noël.fseq"));
        Hear(Start("Noël.fseq"));
        _bridge.Stage.DeskAt("192.0.2.1").Send(Protocol.MultiSync, Sync("Noël.fseq", 10, 0.25), age: TimeSpan.FromMilliseconds(7));
        Hear(Stop("Noël.fseq"));
        Hear(Blank());

        Assert.That(_bridge.Told, Is.EqualTo(
        [
            "prepare Noël.fseq", "follow Noël.fseq at 0, 0 ms, 0 ms ago", "follow Noël.fseq at 10, 250 ms, 7 ms ago", "end after 200 ms",
            "end after 0 ms",
        ]));
        Assert.That(_bridge.Findings, Is.Empty);
    }

    [Test]
    public void Media_commands_and_a_stop_for_another_file_are_ignored()
    {
        Hear(Sync("b.fseq", 400, 10));
        Hear(Sync("b.mp3", 0, 10, isMedia: true));
        Hear(MultiSync(6, [.. "Reboot\0"u8]));
        Hear(Open("c.fseq"));
        Hear(Stop("a.fseq"));
        Hear(Stop("c.fseq"));

        Assert.That(_bridge.Told, Is.EqualTo(["follow b.fseq at 400, 10000 ms, 0 ms ago", "prepare c.fseq"]));
        Assert.That(_bridge.Findings, Is.Empty);
    }

    [TestCase("../a.fseq")]
    [TestCase("/shows/a.fseq")]
    [TestCase("appsettings.json")]
    [TestCase("")]
    public void A_name_that_no_show_can_have_is_a_finding_for_a_minute(string name)
    {
        Hear(Open(name));
        Hear(Start(name));
        Assert.That(_bridge.Told, Is.Empty);
        Assert.That(_bridge.Findings.Single(), Does.StartWith($"multisync-wrong-name: The player at 192.0.2.1 plays \"{name}\""));

        _bridge.Stage.Freeze(60_000);
        Assert.That(_bridge.Findings, Is.Empty);
    }

    [TestCase("b.fseq", 10)]
    [TestCase("a.fseq", 900)]
    public void A_second_player_is_named_and_ignored_until_the_first_falls_silent(string file, int frame)
    {
        Hear(Start("a.fseq"));
        _bridge.Wait(2975);
        Array.ForEach([Open(file), Start(file), Sync(file, frame, 0), Stop(file), Blank()], packet => Hear(packet, Other));
        Assert.That(_bridge.Told, Has.Count.EqualTo(1));
        Assert.That(_bridge.Findings.Single(), Does.StartWith("multisync-two-players").And.EndWith("192.0.2.1, and ignores 192.0.2.9."));

        _bridge.Wait(25);
        Hear(Sync(file, frame, 0), Other);
        Assert.That(_bridge.Told[^1], Does.StartWith($"follow {file} at {frame}"));
    }

    [Test]
    public void One_player_on_two_addresses_is_no_finding()
    {
        Hear(Sync("a.fseq", 100, 2.5));
        Hear(Sync("a.fseq", 110, 2.75), Other);
        Hear(Sync("a.fseq", 90, 2.25), Other);
        Assert.That((_bridge.Told.Count, _bridge.Findings.Count()), Is.EqualTo((1, 0)));
    }

    [Test]
    public void Another_player_may_begin_as_soon_as_the_first_has_stopped()
    {
        Hear(Start("a.fseq"));
        Hear(Stop("a.fseq"));
        Hear(Start("b.fseq"), Other);
        Assert.That(_bridge.Told[^1], Does.StartWith("follow b.fseq"));
    }

    [Test]
    public void Switching_it_off_ends_the_show_that_was_followed()
    {
        Hear(Start("a.fseq"));
        _bridge.Apply();
        _bridge.Wait(1000);
        Assert.That(_bridge.Told[1..], Is.EqualTo(["end after 0 ms"]));
        Assert.That(_bridge.Sent, Is.Empty);
    }

    [Test]
    public void A_player_is_no_sender_and_its_rubbish_is_counted()
    {
        Hear(Start("a.fseq"));
        Hear(Start("a.fseq")[..12]);
        var status = _bridge.Stage.Status;

        Assert.That(status.Senders, Is.Empty);
        Assert.That(status.Packets.Keys, Is.EquivalentTo([Protocol.ArtNet, Protocol.Sacn, Protocol.Ddp]));
        Assert.That(status.Rejected["Truncated"], Is.EqualTo(1));
    }

    [Test]
    public void The_bridge_announces_itself_at_the_start_and_hourly()
    {
        _bridge.Apply(""" "FirstChannel": 601 """, On);
        _bridge.Wait(1000);
        var (to, ping) = _bridge.Sent.Single();
        Assert.That((to, Convert.ToHexString(ping[14..19])), Is.EqualTo(("239.70.80.80:32320", "08C0000202")));
        Assert.That((PollTests.Text(ping[19..84]), PollTests.Text(ping[166..287])), Is.EqualTo(("truss", "600-899")));

        _bridge.Stage.Freeze(3_598_000);
        _bridge.Wait(900);
        Assert.That(_bridge.Sent, Has.Count.EqualTo(1));
        _bridge.Wait(1000);
        Assert.That(_bridge.Sent, Has.Count.EqualTo(2));
    }

    [Test]
    public void It_announces_again_when_the_cable_comes_back_and_when_its_address_changes()
    {
        var first = _bridge.Cable;
        foreach (var cable in new[] { first, first with { IsUp = false }, first, LinkTests.Up(1, "eth0", "192.0.2.7/24") })
        {
            _bridge.Cable = cable;
            _bridge.Wait(1000);
        }

        Assert.That(_bridge.Sent.Select(each => (int)each.Bytes[18]), Is.EqualTo([2, 2, 7]));
    }

    [Test]
    public void Discovers_are_answered_to_the_players_port_within_a_limit_and_other_pings_never()
    {
        Hear(Discover());
        Hear(_bridge.Sent.Single().Bytes);
        Assert.That(_bridge.Sent.Single().To, Is.EqualTo("192.0.2.1:32320"));

        for (var count = 0; count < 100; count++)
        {
            Hear(Discover());
        }

        Assert.That(_bridge.Sent, Has.Count.EqualTo(16));
    }

    private void Hear(byte[] packet, string from = "192.0.2.1") => _bridge.Stage.DeskAt(from, port: 50000).Send(Protocol.MultiSync, packet);
}
