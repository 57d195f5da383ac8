using System.Text;
using PixelBridge.Protocols.MultiSync;
using static PixelBridge.Protocols.Tests.Bytes;

namespace PixelBridge.Protocols.Tests.MultiSync;

public class MultiSyncTests
{
    // Frame 410 of "a.fseq", at 10.25 s.
    private static readonly byte[] Sync = Hex("46505044 01 1100 02 00 9A010000 00002441 612E66736571 00");

    [Test]
    public void A_sync_gives_its_file_frame_and_time()
    {
        Assert.That(MultiSyncHeader.TryRead(Sync, out var kind, out var body), Is.EqualTo(Rejection.None));
        Assert.That(SyncPacket.TryRead(body, out var sync), Is.EqualTo(Rejection.None));
        Assert.That((kind, sync.Action, sync.IsSequence), Is.EqualTo((MultiSyncKind.Sync, SyncAction.Sync, true)));
        Assert.That((sync.Frame, sync.Elapsed.TotalSeconds, Encoding.UTF8.GetString(sync.FileName)), Is.EqualTo((410, 10.25, "a.fseq")));
        Assert.That(ShowPackets.Sync("a.fseq", 410, 10.25), Is.EqualTo(Sync));
    }

    [Test]
    public void A_packet_that_was_cut_short_is_never_accepted() =>
        Assert.That(Enumerable.Range(0, Sync.Length).Select(length => Read(Sync[..length])), Is.All.EqualTo(Rejection.Truncated));

    [TestCase(3, "45", "WrongProtocol")]
    [TestCase(5, "0A", "Truncated")]
    [TestCase(7, "04", "Malformed")]
    [TestCase(13, "0000C07F", "Malformed", Description = "Not a number")]
    [TestCase(13, "000080FF", "Malformed", Description = "Minus infinity")]
    [TestCase(13, "FFFF7F7F", "Malformed", Description = "The largest float")]
    [TestCase(13, "FFFF7FFF", "None", Description = "The smallest, which counts as 0")]
    public void A_wrong_field_gives_its_reason(int offset, string bytes, string reason) =>
        Assert.That($"{Read(Sync.With(offset, Hex(bytes)))}", Is.EqualTo(reason));

    [Test]
    public void A_ping_has_the_301_bytes_of_version_3()
    {
        var ping = new PingPacket(0xC0000202, "truss", new Version(1, 258, 3), "PixelBridge", "0-899").ToBytes();
        var expected = new byte[301].With(0, Hex("46505044 04 2601 03 00 C0 0001 0102 08 C0000202"))
            .With(19, [.. "truss"u8]).With(84, [.. "1.258.3"u8]).With(125, [.. "PixelBridge"u8]).With(166, [.. "0-899"u8]);
        Assert.That(ping, Is.EqualTo(expected));
        Assert.That(PingPacket.IsDiscover(ping.AsSpan(7)), Is.False);
        Assert.That(PingPacket.IsDiscover(ShowPackets.Discover().AsSpan(7)), Is.True);
    }

    private static Rejection Read(byte[] packet)
    {
        var ofHeader = MultiSyncHeader.TryRead(packet, out _, out var body);
        return ofHeader == Rejection.None ? SyncPacket.TryRead(body, out _) : ofHeader;
    }
}
