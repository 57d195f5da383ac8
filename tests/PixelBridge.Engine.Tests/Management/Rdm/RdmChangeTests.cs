using static PixelBridge.Engine.Tests.Management.Rdm.RdmConsole;

namespace PixelBridge.Engine.Tests.Management.Rdm;

internal sealed class RdmChangeTests
{
    private const int Label = 0x0082;
    private const int Address = 0x00F0;

    [TestCase(Label, "42C3BC686E65", "42C3BC686E65", "\"Name\": \"Bühne\"")]
    [TestCase(0x00E0, "03", "0315", "\"Input\": \"RGBW\"")]
    [TestCase(Address, "0064", "0064", "\"Channel\": 100")]
    [TestCase(0x8000, "617061313032", "415041313032", "\"Chip\": \"APA102\"")]
    [TestCase(0x8001, "0000012C", "0000012C", "\"Pixels\": 300")]
    [TestCase(0x8002, "626772", "424752", "\"ColorOrder\": \"BGR\"")]
    public void A_set_shows_in_the_next_get_and_is_saved_soon_after(int pid, string data, string told, string saved)
    {
        using var node = new Node(Output(), Programmable);
        var before = node.Plan;

        Assert.That((node.Set(pid, data), node.Get(pid)), Is.EqualTo(("", told)));
        Assert.That(node.Plan, Is.SameAs(before));
        node.Wait(0.5);
        Assert.That(File.ReadAllText(node.SettingsPath), Does.Contain(saved));
        Assert.That((node.Get(pid), node.FindingIds()), Is.EqualTo((told, "")));
        Assert.That(node.Events.Read().Entries.Single().Event.Message, Does.StartWith("The console at 192.0.2.1 changed the "));
    }

    [TestCase(Address, "0000", "NACK 6", "")]
    [TestCase(Address, "0201", "NACK 6", "")]
    [TestCase(Address, "01FF", "NACK 6", "past the 510")]
    [TestCase(Address, "01", "NACK 1", "")]
    [TestCase(0x00E0, "16", "NACK 6", "")]
    [TestCase(0x8000, "6E6F6E65", "NACK 6", "none")]
    [TestCase(0x8000, "", "NACK 6", "")]
    [TestCase(0x8001, "FFFFFFFF", "NACK 6", "1 to 100000")]
    [TestCase(0x8002, "5247", "NACK 6", "")]
    [TestCase(Label, "4C454654", "NACK 6", "name of its own")]
    [TestCase(Label, "411B42", "NACK 6", "")]
    [TestCase(Label, "41E280AE42", "NACK 6", "")]
    [TestCase(Label, "FF", "NACK 6", "UTF-8")]
    public void What_the_settings_would_refuse_is_nacked_and_explained(int pid, string data, string answer, string cure)
    {
        using var node = new Node(Output() + Output(""" "Name": "left", "Channel": 100 """), Programmable);
        var (plan, told) = (node.Plan, node.Get(pid));

        Assert.That(node.Set(pid, data), Is.EqualTo(answer));
        node.Wait(1);
        Assert.That((node.Plan, node.Get(pid)), Is.EqualTo((plan, told)));
        Assert.That(string.Concat(node.Findings.Select(finding => finding.Cure)), Does.Contain(cure));
    }

    [Test]
    public void Without_programming_a_change_is_refused_and_a_finding_says_so_for_two_minutes()
    {
        using var node = new Node(Output());

        Assert.That((node.Set(Address, "0001"), node.FindingIds()), Is.EqualTo(("", "")));
        Assert.That((node.Set(Address, "0002"), node.Get(Address)), Is.EqualTo(("NACK 4", "0001")));
        node.Wait(119);
        Assert.That(node.FindingIds(), Is.EqualTo("rdm-programming-off"));
        node.Wait(2);
        Assert.That(node.Findings, Is.Empty);
    }

    [TestCase("FFFF:FFFFFFFF", 9)]
    [TestCase("7FF0:FFFFFFFF", 9)]
    [TestCase("7FF1:FFFFFFFF", 1)]
    public void A_broadcast_is_carried_out_in_silence(string uid, int channel)
    {
        using var node = new Node(Output() + Output(), Programmable);

        Assert.That(node.Set(Address, "0009", uid), Is.EqualTo("silence"));
        node.Wait(1);
        Assert.That(node.Plan.Outputs.Select(output => output.Settings.Channel), Is.EqualTo([channel, channel]));
    }

    [Test]
    public void A_long_name_survives_its_echo_and_an_empty_label_takes_it_away()
    {
        var name = new string('x', 31) + "üpstage";
        using var node = new Node(Output($""" "Name": "{name}" """), Programmable);

        Assert.That(node.Get(Label), Is.EqualTo(Hex(name[..31])));
        node.Set(Label, Hex(name[..31]));
        node.Wait(1);
        Assert.That(node.Plan.Outputs[0].Name, Is.EqualTo(name));

        Assert.That((node.Set(Label, ""), node.Get(Label)), Is.EqualTo(("", "")));
        node.Wait(1);
        Assert.That(node.Plan.Outputs[0].Name, Is.EqualTo("Output 1"));
    }

    [TestCase("", "", "1:11+30")]
    [TestCase("", """ "Channel": 101 """, "1:11+15 1:111+15")]
    [TestCase(""" "Channel": 21 """, """ "Channel": 101 """, "1:11+15 1:91+15")]
    [TestCase(""" "Universe": 1 """, """ "Universe": 2 """, "1:11+15 2:1+15")]
    [TestCase("", """ "Channel": 505 """, "1:1+15 1:505+6 2:1+9")]
    public void Segments_in_the_same_universe_keep_their_distance_or_nothing_moves(string first, string second, string runs)
    {
        using var node = new Node(Output($$""" "Segments": [{ "Pixels": 5, {{first}} }, { "Pixels": 5, {{second}} }] """), Programmable);

        node.Set(Address, "000B");
        node.Wait(1);
        var moved = node.Plan.Outputs[0].Runs.Select(run => $"{run.Universe}:{run.FirstSlot + 1}+{run.Count}");
        Assert.That(string.Join(' ', moved), Is.EqualTo(runs));
    }

    [Test]
    public void An_address_that_pushes_the_first_pixel_into_the_next_universe_is_refused()
    {
        using var node = new Node(Output(""" "ChannelsPerUniverse": "WholePixels" """), Programmable);
        Assert.That((node.Set(Address, "0200"), node.Get(Address)), Is.EqualTo(("NACK 6", "0001")));
    }

    [Test]
    public void Virtual_outputs_keep_their_uids_when_one_is_moved_past_the_other()
    {
        using var node = new Node(Output() + Output(""" "Channel": 100 """), Programmable);
        var uids = (node.UidOf(0), node.UidOf(1));

        Assert.That((node.Set(Address, "00C8"), node.Get(Address)), Is.EqualTo(("", "00C8")));
        node.Wait(1);
        Assert.That((node.UidOf(0), node.UidOf(1)), Is.EqualTo(uids));
    }

    [Test]
    public void A_change_finds_its_output_in_a_file_that_was_reordered_before_the_save()
    {
        using var node = new Node(Output() + Node.Strip(5), Programmable);
        node.Set(Address, "0007");
        File.WriteAllText(node.SettingsPath, $$"""{ "PixelBridge": { "Outputs": [{{Node.Strip(5) + Output()}}], {{Programmable}} } }""");

        node.Wait(1);
        Assert.That(node.Plan.Outputs.Select(output => output.Settings.Channel), Is.EqualTo([1, 7]));
    }

    [Test]
    public void Endless_changes_are_saved_seldom_and_the_last_one_stands()
    {
        using var node = new Node(Output(), Programmable);
        var saves = 0;
        node.Store.Changed += _ => saves++;
        for (var address = 2; address <= 501; address++)
        {
            Assert.That(node.Set(Address, $"{address:X4}"), Is.Empty);
            node.Wait(0.1);
        }

        node.Wait(10);
        Assert.That(saves, Is.LessThanOrEqualTo(64 + 6));
        Assert.That(node.Plan.Outputs[0].Settings.Channel, Is.EqualTo(501));
    }

    [Test]
    public void A_stalled_disk_holds_up_no_reply_is_told_and_loses_nothing()
    {
        using var node = new Node(Output(), Programmable);
        node.Disk.Stall();

        node.Set(Address, "0007");
        node.Wait(1);
        Assert.That((node.Set(Address, "0008"), node.FindingIds()), Is.EqualTo(("", "")));
        node.Wait(5);
        Assert.That((node.Set(Address, "0009"), node.Get(Address)), Is.EqualTo(("NACK 2", "0008")));
        Assert.That(node.FindingIds(), Is.EqualTo("rdm-change-unsaved"));

        node.Disk.Resume();
        node.Wait(1);
        Assert.That((node.Plan.Outputs[0].Settings.Channel, node.FindingIds()), Is.EqualTo((8, "")));
    }

    [Test]
    public void A_failed_save_is_undone_and_told_and_tried_again_later()
    {
        using var node = new Node(Output(), Programmable);
        var inTheWay = Directory.CreateDirectory($"{node.SettingsPath}.tmp");

        node.Set(Address, "0007");
        node.Wait(1);
        Assert.That((node.Get(Address), node.Set(Address, "0007")), Is.EqualTo(("0001", "NACK 2")));
        Assert.That(node.Findings.Single().Message, Does.Contain("are undone. The settings cannot be saved in"));

        inTheWay.Delete();
        node.Wait(30);
        node.Set(Address, "0007");
        node.Wait(1);
        Assert.That((node.Plan.Outputs[0].Settings.Channel, node.FindingIds()), Is.EqualTo((7, "")));
    }

    [Test]
    public void The_programs_end_saves_what_is_waiting()
    {
        using var node = new Node(Output(), Programmable);
        node.Set(Address, "0007");
        node.Rdm.SaveNow();
        Assert.That(File.ReadAllText(node.SettingsPath), Does.Contain("\"Channel\": 7"));
    }
}
