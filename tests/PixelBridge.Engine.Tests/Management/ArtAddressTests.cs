using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Settings;
using static PixelBridge.Engine.Tests.Management.Node;
using static PixelBridge.Engine.Tests.Management.PollTests;

namespace PixelBridge.Engine.Tests.Management;

internal sealed class ArtAddressTests
{
    private const string Programmable = """ "Inputs": { "ArtNet": { "AllowProgramming": true } } """;

    [TestCase(0x01, "cancel merge 7")]
    [TestCase(0x04, "Identify 1 for 00:01:00")]
    [TestCase(0x90, "clear 7")]
    [TestCase(0x91, "")]
    [TestCase(0x0C, "")]
    [TestCase(0xFF, "")]
    public void Commands_that_save_nothing_need_no_permission_and_each_is_answered(int command, string done)
    {
        using var node = new Node(Strip(1) + Strip(7));
        var reply = node.Ask(Packets.ArtAddress(command, bindIndex: 2)).Single();
        Assert.That((string.Join(", ", node.Commands), Listed(reply).Single()), Is.EqualTo((done, 7)));
    }

    [Test]
    public void Neither_a_locate_nor_its_end_lifts_a_blackout()
    {
        using var node = new Node(Strip(1) + Strip(1));
        node.Status = new()
        {
            Outputs = [new() { Index = 0, Name = "a", Override = Pattern.Blackout }, new() { Index = 1, Name = "b", Override = Pattern.Identify }],
        };
        node.Ask(Packets.ArtAddress(0x04));
        node.Ask(Packets.ArtAddress(0x02));
        Assert.That(node.Commands, Is.EqualTo(["Identify 1 for 00:01:00", "release 1"]));
    }

    [Test]
    public void A_reply_that_does_not_exist_cannot_be_commanded()
    {
        using var node = new Node(Strip(1), Programmable);
        Assert.That(node.Ask(Packets.ArtAddress(0x90, bindIndex: 2, "other")), Is.Empty);
        Assert.That((node.Commands.Count, node.Plan.Settings.Name), Is.EqualTo((0, "truss")));
    }

    [TestCase(0x10)]
    [TestCase(0x09)]
    public void Without_permission_the_file_is_untouched_and_the_reply_says_so(int command)
    {
        using var node = new Node(Strip(1));
        var before = File.ReadAllText(node.SettingsPath);
        var reply = node.Ask(Packets.ArtAddress(command, portName: "other", longName: "other", portAddress: 9)).Single();

        Assert.That(File.ReadAllText(node.SettingsPath), Is.EqualTo(before));
        Assert.That((Text(reply[26..44]), Listed(reply).Single(), reply[217]), Is.EqualTo(("truss", 1, 0)));
    }

    [Test]
    public void Names_are_saved_as_text()
    {
        using var node = new Node(Strip(1), Programmable);
        var reply = node.Ask(Packets.ArtAddress(portName: "Bühne \"2\"\n", longName: "\", \"Outputs\": [] <b>")).Single();

        Assert.That(node.Store.Load());
        Assert.That((node.Plan.Settings.Name, node.Plan.Outputs.Count), Is.EqualTo(("Bühne \"2\"", 1)));
        Assert.That((Text(reply[26..44]), Text(reply[44..108])), Is.EqualTo(("Bühne \"2\"", "\", \"Outputs\": [] <b>")));
    }

    [Test]
    public void A_readdressed_output_takes_its_later_universes_along_and_keeps_its_index()
    {
        using var node = new Node(Strip(1, 2) + Strip(3), Programmable);
        Assert.That(Listed(node.Ask(Packets.ArtAddress(portAddress: 0x1234)).Single()), Is.EqualTo([0x1234]));
        Assert.That(node.Ask(Packets.ArtPoll()).SelectMany(Listed), Is.EqualTo([0x1234, 0x1235, 3]));
        Assert.That(File.ReadAllText(node.SettingsPath), Does.Contain("\"Universe\": 4660"));
    }

    [Test]
    public void Readdressing_allows_for_the_universe_offset()
    {
        using var node = new Node(Strip(1), """ "Inputs": { "ArtNet": { "AllowProgramming": true, "UniverseOffset": 1 } } """);
        Assert.That(Listed(node.Ask(Packets.ArtAddress(portAddress: 4)).Single()), Is.EqualTo([4]));
        Assert.That(node.Plan.Universes, Is.EqualTo([5]));
    }

    [TestCase(0x82, 0x83, new[] { 0x12, 0x13 })]
    [TestCase(0x82, 0x88, new[] { 1, 2 })]
    public void Ports_of_one_output_in_one_reply_move_together_or_not_at_all(byte first, byte second, int[] universes)
    {
        using var node = new Node(Strip(1, 2), """ "Inputs": { "ArtNet": { "AllowProgramming": true, "PortsPerReply": 4 } } """);
        var request = Packets.ArtAddress(bindIndex: 0, portAddress: 0x10);
        request[100] = first;
        request[101] = second;

        Assert.That(Listed(node.Ask(request).Single()), Is.EqualTo(universes));
    }

    [Test]
    public void A_console_that_sends_back_a_whole_low_byte_moves_nothing()
    {
        using var node = new Node(Strip(0xA7), Programmable);
        var request = Packets.ArtAddress();
        request[100] = 0xA7;

        Assert.That(Listed(node.Ask(request).Single()), Is.EqualTo([0xA7]));
    }

    [Test]
    public void The_middle_of_an_output_cannot_be_readdressed()
    {
        using var node = new Node(Strip(1, 2), Programmable);
        Assert.That(Listed(node.Ask(Packets.ArtAddress(bindIndex: 2, portAddress: 9)).Single()), Is.EqualTo([2]));
        Assert.That(node.Plan.Universes, Is.EqualTo([1, 2]));
    }

    [Test]
    public void Merge_mode_failsafe_and_scene_are_programmed()
    {
        using var node = new Node(Strip(1) + Strip(2), Programmable);
        Assert.That(node.Ask(Packets.ArtAddress(0x10)).Single()[182], Is.EqualTo(0x02));
        Assert.That(node.Ask(Packets.ArtAddress(0x0B, bindIndex: 2)).Single()[217], Is.EqualTo(0xE0));
        node.Ask(Packets.ArtAddress(0x0C));

        Assert.That(node.Plan.Settings.Inputs.ArtNet.Merge, Is.EqualTo(MergeMode.Ltp));
        Assert.That(node.Plan.Outputs.Select(output => output.Settings.OnLoss), Is.EqualTo([LossAction.Hold, LossAction.Scene]));
        Assert.That(node.Commands, Is.EqualTo(["record"]));
    }

    [Test]
    public void A_console_that_sends_back_what_it_was_told_changes_nothing()
    {
        using var node = new Node(Strip(1, more: """ "OnLoss": "Fade" """), Programmable);
        node.Store.Edit(settings => settings["Name"] = "Upstage truss, stage left");
        var before = File.ReadAllText(node.SettingsPath);
        node.Ask(Packets.ArtAddress(0x09, 1, "Upstage truss, st", "PixelBridge Upstage truss, stage left", portAddress: 1));
        Assert.That(File.ReadAllText(node.SettingsPath), Is.EqualTo(before));
    }

    [Test]
    public void A_show_at_loss_reads_as_the_scene_and_only_another_failsafe_replaces_it()
    {
        using var node = new Node(Strip(1, more: """ "OnLoss": "Show" """), Programmable);
        Assert.That(node.Ask(Packets.ArtAddress(0x0B)).Single()[217], Is.EqualTo(0xE0));
        Assert.That(node.Plan.Outputs[0].Settings.OnLoss, Is.EqualTo(LossAction.Show));

        node.Ask(Packets.ArtAddress(0x08));
        Assert.That(node.Plan.Outputs[0].Settings.OnLoss, Is.EqualTo(LossAction.Hold));
    }

    [Test]
    public void A_stalled_disk_holds_up_no_poll_and_each_reply_waits_for_its_own_save()
    {
        using var node = new Node(Strip(1), Programmable);
        node.Disk.Stall();
        Assert.That(node.Ask(Packets.ArtAddress(portName: "first")), Is.Empty);
        Assert.That(node.Ask(Packets.ArtAddress(portName: "truss")), Is.Empty);
        Assert.That(Text(node.Ask(Packets.ArtPoll()).Single()[26..44]), Is.EqualTo("truss"));

        node.Disk.Resume();
        Assert.That(node.Wait(1).Select(reply => Text(reply[26..44])), Is.EqualTo(["first", "truss"]));
    }

    [Test]
    public void Behind_a_stalled_save_256_commands_wait()
    {
        using var node = new Node(Strip(1), Programmable);
        node.Disk.Stall();
        node.Ask(Packets.ArtAddress(0x0C));
        for (var count = 0; count < 300; count++)
        {
            node.Ask(Packets.ArtAddress(0x90));
        }

        node.Disk.Resume();
        node.Wait(1);
        Assert.That(node.Commands, Is.EqualTo(Enumerable.Repeat("clear 1", 256).Prepend("record")));
    }

    [Test]
    public void The_reply_to_a_change_that_cannot_be_saved_has_the_old_name()
    {
        using var node = new Node(Strip(1), Programmable);
        Directory.CreateDirectory($"{node.SettingsPath}.tmp");
        Assert.That(Text(node.Ask(Packets.ArtAddress(portName: "other")).Single()[26..44]), Is.EqualTo("truss"));
    }

    [Test]
    public void A_stream_of_changes_cannot_wear_out_the_card()
    {
        using var node = new Node(Strip(1), Programmable);
        var saves = 0;
        node.Store.Changed += _ => saves++;
        for (var count = 0; count < 250; count++)
        {
            node.Hear(Packets.ArtAddress(portName: $"name {count}"));
            node.Wait(0.1);
        }

        Assert.That(saves, Is.EqualTo(64 + 2));
    }
}
