using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Status;
using static PixelBridge.Engine.Tests.Management.Node;
using static PixelBridge.Engine.Tests.Management.Rdm.RdmConsole;

namespace PixelBridge.Engine.Tests.Management.Rdm;

internal sealed class RdmTests
{
    [Test]
    public void Each_patched_universe_has_a_table_of_the_outputs_that_start_in_it()
    {
        const string Inputs = """ "Inputs": { "ArtNet": { "UniverseOffset": 1, "PortsPerReply": 4 } } """;
        using var node = new Node(Strip(1) + Strip(0x122, 2) + Strip(0x122), Inputs);
        var tables = node.Ask(RdmPackets.TodRequest(net: 1, 0x21, 0x22, 0x23, 0x21), From(isBroadcast: true));

        var uids = (node.UidOf(1) + node.UidOf(2)).Replace(":", "", StringComparison.Ordinal);
        Assert.That(
            tables.Select(table => Convert.ToHexString(table[8..])),
            Is.EqualTo([$"0081000E01010000000000000201002100020002{uids}", "0081000E01020000000000000201002200000000"]));
        Assert.That(node.Sent.Select(each => $"{each.To}"), Is.All.EqualTo("192.0.2.1:6454"));
        Assert.That(node.Ask(RdmPackets.TodFlush(0x121)), Is.EqualTo(tables[..1]));
    }

    [TestCase(true, 0x02, 0x00, 2)]
    [TestCase(false, 0x00, 0x80, 0)]
    public void The_poll_reply_says_whether_rdm_is_answered(bool isOn, int status1, int goodOutputB, int replies)
    {
        using var node = new Node(Output(), $$""" "Inputs": { "ArtNet": { "Rdm": "{{isOn}}" } } """);
        var reply = node.Ask(Packets.ArtPoll()).Single();

        Assert.That((reply[23] & 0x02, reply[213] & 0x80), Is.EqualTo((status1, goodOutputB)));
        node.Hear(RdmPackets.TodFlush(1));
        Assert.That(node.Ask(RdmPackets.TodRequest(0, 1)), Has.Count.EqualTo(replies));
        Assert.That(node.Plan.Outputs[0].RdmUid.HasValue, Is.EqualTo(isOn));
    }

    [TestCase(0x0050, "", "007000800081008200E000E1020002018000800180028003")]
    [TestCase(0x0051, "8001", "8001040703000000" + "00000001" + "000186A0" + "00000001" + "506978656C20636F756E74")]
    [TestCase(0x0051, "0060", "NACK 6")]
    [TestCase(0x0060, "00", "NACK 1")]
    [TestCase(0x0082, "", "")]
    [TestCase(0x00E0, "", "0115")]
    [TestCase(0x00E1, "03", "0301FC52474257")]
    [TestCase(0x00E1, "00", "NACK 6")]
    [TestCase(0x00E1, "16", "NACK 6")]
    [TestCase(0x00F0, "", "0005")]
    [TestCase(0x0200, "01", "NACK 6")]
    [TestCase(0x0400, "", "NACK 0")]
    [TestCase(0x8000, "", "534B39383232")]
    [TestCase(0x8001, "", "000000C8")]
    [TestCase(0x8002, "", "475242")]
    [TestCase(0x8003, "", "00000258")]
    public void A_get_is_answered(int pid, string data, string expected)
    {
        using var node = new Node(Output(""" "Channel": 5 """, pixels: 200));
        Assert.That(node.Get(pid, data), Is.EqualTo(expected));
    }

    [Test]
    public void The_footprint_is_what_the_output_takes_of_its_first_universe()
    {
        using var node = new Node(Output(""" "Channel": 4, "Input": "RGB" """, pixels: 200));
        Assert.That(node.Get(0x0060), Does.Match("^010000010101.{8}01FB02150004000001$"));
    }

    [Test]
    public void Personalities_keep_their_numbers()
    {
        using var node = new Node(Output());
        var names = Enumerable.Range(2, 20).Select(each => Convert.FromHexString(node.Get(0x00E1, $"{each:X2}"))[3..]);
        Assert.That(
            string.Join(' ', names.Select(PollTests.Text)),
            Is.EqualTo("RGB RGBW RGBWW W WW DRGB DRGBW DRGBWW DW DWW RGB16 RGBW16 RGBWW16 W16 WW16 DRGB16 DRGBW16 DRGBWW16 DW16 DWW16"));
    }

    [Test]
    public void Only_a_get_or_set_for_the_output_on_its_own_universe_is_answered()
    {
        using var node = new Node(Output(pixels: 200));
        var uid = node.UidOf();

        Assert.That(node.Get(0x0060, uid: "7FF0:00000001"), Is.EqualTo("silence"));
        Assert.That(node.Get(0x0060, uid: "FFFF:FFFFFFFF"), Is.EqualTo("silence"));
        Assert.That(node.Request(RdmPackets.Request(2, uid, RdmPackets.Get, 0x0060, [])), Is.EqualTo("silence"));
        Assert.That(node.Request(RdmPackets.Request(1, uid, 0x21, 0x0060, [])), Is.EqualTo("silence"));
        Assert.That(node.Request(RdmPackets.Request(1, uid, 0x10, 0x0002, [])), Is.EqualTo("silence"));
        Assert.That(node.Request(RdmPackets.Request(1, uid, RdmPackets.Get, 0x0060, [], subDevice: 1)), Is.EqualTo("NACK 9"));
        Assert.That(node.Request(RdmPackets.Request(1, uid, RdmPackets.Get, 0x0060, [], subDevice: 0xFFFF)), Is.EqualTo("NACK 9"));
        Assert.That(node.Set(0x0060, ""), Is.EqualTo("NACK 5"));
    }

    [Test]
    public void The_sensors_give_the_current_and_a_pis_temperature()
    {
        using var node = new Node(Output(), machine: Machine.For(Board.Pi4)) { Frame = new([], Milliamps: 40_000) };

        Assert.That(node.Get(0x0200, "00"), Does.StartWith("00020502"));
        Assert.That(node.Get(0x0201, "00"), Is.EqualTo("000FA0000000000000"));
        Assert.That(node.Get(0x0200, "01"), Does.StartWith("01000101FE7004E2"));
        Assert.That(node.Get(0x0201, "01"), Is.EqualTo("NACK 2"));
        node.Celsius = 51.2;
        Assert.That(node.Get(0x0201, "01"), Is.EqualTo("010200000000000000"));
    }

    [TestCase(null, false, 100, "01", "", "Identify 0 for 00:05:00")]
    [TestCase(Pattern.Identify, true, 100, "00", "", "release 0")]
    [TestCase(Pattern.Blackout, true, 100, "01", "NACK 4", "")]
    [TestCase(Pattern.Blackout, true, 100, "00", "", "")]
    [TestCase(Pattern.Rainbow, false, 100, "01", "NACK 4", "")]
    [TestCase(Pattern.Rainbow, false, 100, "00", "", "")]
    [TestCase(null, false, 0, "01", "NACK 4", "")]
    [TestCase(null, false, 100, "02", "NACK 6", "")]
    public void Identify_needs_no_programming_and_leaves_the_operators_looks_alone(
        object? shown, bool isBlackedOut, int grandMaster, string data, string answer, string command)
    {
        OutputStatus state = new() { Name = "Output 1", Override = (Pattern?)shown, IsBlackedOut = isBlackedOut };
        using var node = new Node(Output()) { Status = new() { Outputs = [state], GrandMasterPercent = grandMaster } };

        Assert.That(node.Get(0x1000), Is.EqualTo(shown is Pattern.Identify ? "01" : "00"));
        Assert.That((node.Set(0x1000, data), string.Concat(node.Commands)), Is.EqualTo((answer, command)));
        Assert.That(node.FindingIds(), Is.EqualTo(answer == "NACK 4" ? "rdm-refused" : ""));
    }

    [Test]
    public void A_flood_gets_a_bounded_number_of_replies_and_a_poll_is_still_answered()
    {
        using var node = new Node(Output());
        for (var count = 0; count < 5000; count++)
        {
            node.Hear(count % 2 == 0 ? RdmPackets.TodFlush(1) : RdmPackets.Request(1, node.UidOf(), RdmPackets.Get, 0x0060, []));
        }

        Assert.That(node.Ask(Packets.ArtPoll()), Has.Count.EqualTo(512 + 1));
    }

    [Test]
    public void Uids_survive_renaming_and_reordering_and_differ_between_boards()
    {
        static string[] UidsOn(string serial, string outputs)
        {
            using var node = new Node(outputs, machine: Machine.For(Board.Pi5) with { Identity = serial });
            return [.. node.Plan.Outputs.Select(output => $"{output.RdmUid}")];
        }

        static string On(string device, string more) => Output(more).Replace("virtual", device, StringComparison.Ordinal);
        string[] outputs = [On("/dev/spidev0.0", ""), On("/dev/spidev1.0", ""), Output(), Output(""" "Channel": 100 """)];
        var renamed = outputs.Select((output, index) => output.Insert(1, $""" "Name": "strip {index}", """)).Reverse();

        // FNV-1a of "a" is E40C292C.
        var uids = UidsOn("a", string.Concat(outputs));
        Assert.That(uids, Is.EqualTo(["7FF0:E40C2990", "7FF0:E40C2991", "7FF0:E41B6BD0", "7FF0:E41B6BD1"]));
        Assert.That(UidsOn("a", string.Concat(renamed)).Reverse(), Is.EqualTo(uids));
        Assert.That(UidsOn("b", string.Concat(outputs)).Intersect(uids), Is.Empty);
    }

    [Test]
    public void Two_bridges_on_one_computer_and_two_outputs_with_one_id_have_uids_of_their_own()
    {
        var twins = Output(""" "RdmId": 7 """) + Output(""" "RdmId": 7 """);
        using var one = new Node(twins);
        using var other = new Node(twins);
        Assert.That((string[])[one.UidOf(0), one.UidOf(1), other.UidOf(0), other.UidOf(1)], Is.Unique);
    }
}
