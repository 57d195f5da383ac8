using PixelBridge.Protocols;
using PixelBridge.Protocols.ArtNet;
using PixelBridge.Protocols.Ddp;
using PixelBridge.Protocols.MultiSync;
using PixelBridge.Protocols.Sacn;
using static PixelBridge.Fuzz.Target;

namespace PixelBridge.Fuzz;

/// <summary>Every reader gets every input, whatever the header said, and what it accepts must be in range and survive a round trip.</summary>
internal static class PacketTargets
{
    private static readonly string[] Assemblies = ["PixelBridge.Protocols"];

    public static Target ArtNet => new(Assemblies, ReadArtNet, () =>
    [
        Packets.ArtDmx(1, [1, 2, 3, 4]), Packets.ArtDmx(0x7FFF, new byte[512]), Packets.ArtSync(), Packets.TargetedArtPoll(1, 9),
        Packets.ArtAddress(0x90, 2, "truss", "Upstage truss", 17), Packets.ArtIpProg(0x96, "2.0.0.9", "255.0.0.0", "2.0.0.1"),
        ShowPackets.ArtTrigger(2),
    ]);

    public static Target Sacn => new(Assemblies, ReadSacn, () =>
    [
        Packets.SacnData(1, [1, 2, 3], 7, sync: 9), Packets.SacnData(63999, new byte[512], 0), Packets.SacnSync(9, 1),
        Packets.SacnDiscovery([1, 2, 700]), Packets.SacnDraft(1, [1, 2, 3], 7),
    ]);

    public static Target Ddp => new(Assemblies, ReadDdp, () =>
    [
        Packets.Ddp(3, [1, 2, 3], push: true), Packets.DdpQuery(251), Packets.Ddp(0, [1, 2, 3, 4], push: false, 15, type: 0x1B, to: 0),
        Packets.Ddp(0, [.. " {}"u8], push: true, to: 246), [0x01, 0, 0, 1, 0, 0, 0, 0, 0, 1, 9],
    ]);

    public static Target MultiSync => new(Assemblies, ReadMultiSync, () =>
    [
        ShowPackets.Open("a.fseq"), ShowPackets.Start("a.fseq"), ShowPackets.Sync("Carol.fseq", 400, 10), ShowPackets.Stop("a.fseq"),
        ShowPackets.Blank(), ShowPackets.Discover(),
    ]);

    private static void ReadArtNet(byte[] packet)
    {
        Require(Enum.IsDefined(ArtNetHeader.TryRead(packet, out _)));
        if (ArtDmx.TryRead(packet, out var dmx) == Rejection.None)
        {
            Require(dmx.Slots.Length is >= 1 and <= 512 && dmx.PortAddress is >= 0 and <= 0x7FFF);
            var copy = new byte[530];
            Require(ArtDmx.TryRead(copy.AsSpan(0, dmx.Write(copy)), out var again) == Rejection.None);
            Require(again.Slots.StartsWith(dmx.Slots) && again.PortAddress == dmx.PortAddress);
        }

        if (ArtPoll.TryRead(packet, out var poll) == Rejection.None)
        {
            Require(poll.Covers(poll.Top) == poll.Bottom <= poll.Top);
        }

        if (ArtIpProg.TryRead(packet, out var ipProg) == Rejection.None)
        {
            Require(ipProg.IsEnquiry || packet[14] >= 0x80);
            Require(!ipProg.WantsDhcp || ipProg == new ArtIpProg(WantsDhcp: true));
            var reply = new ArtIpProgReply(ipProg.Address ?? 0, ipProg.Mask ?? 0, ipProg.Gateway ?? 0, ipProg.WantsDhcp, 6454).ToBytes();
            Require(ipProg.Address is null || reply.AsSpan(16, 4).SequenceEqual(packet.AsSpan(16, 4)));
            Require(ipProg.Gateway is null || reply.AsSpan(28, 4).SequenceEqual(packet.AsSpan(26, 4)));
        }

        if (ArtTrigger.TryRead(packet, out var trigger) == Rejection.None && trigger.ShowFor(0x00FF) is { } show)
        {
            Require(packet[16] == 3 && show == packet[17] && packet[15] == 0xFF);
        }

        if (ArtAddress.TryRead(packet, out var address) == Rejection.None)
        {
            Require(address.BindIndex >= 1 && address.Readdress(3, 0x1234) is >= 0 and <= 0x7FFF);
            Require((int)address.Command + address.CommandPort == packet[106] && !address.LongName.Any(char.IsControl));
            var reply = new ArtPollReply { PortName = address.PortName, LongName = address.LongName }.ToBytes();
            Require(reply[43] == 0 && reply[107] == 0);
        }
    }

    private static void ReadSacn(byte[] packet)
    {
        Require(Enum.IsDefined(SacnHeader.TryRead(packet, out _)));
        if (SacnData.TryRead(packet, out var data) == Rejection.None)
        {
            Require(data.Slots.Length <= 512 && data.Universe is >= 0 and <= 63999 && data.SyncAddress <= 63999 && data.Priority <= 200);
            Require(!TextField.Read(data.SourceName).EnumerateRunes().Any(InvisibleCharacters.Contains));
            var copy = new byte[638];
            var length = (data with { SourceName = [] }).Write(copy);
            Require(SacnData.TryRead(copy.AsSpan(0, length), out var again) == Rejection.None);
            Require(again.Slots.SequenceEqual(data.Slots) && again.Cid == data.Cid && again.IsTerminated == data.IsTerminated);
        }

        if (SacnDraft.TryRead(packet, out var draft) == Rejection.None)
        {
            Require(draft.Universe is >= 0 and <= 63999 && draft.Priority is >= 1 and <= 200 && draft.SourceName.Length <= 32);
            var copy = new byte[638];
            Require(SacnData.TryRead(copy.AsSpan(0, draft.Write(copy)), out var again) == Rejection.None);
            Require(again.Slots.SequenceEqual(draft.Slots) && again.StartCode == draft.StartCode && again.SyncAddress == 0);
        }

        if (SacnDiscovery.TryRead(packet, out var discovery) == Rejection.None)
        {
            var universes = SacnDiscovery.UniversesIn(discovery.List);
            Require(discovery.List.Length <= 1024 && discovery.SourceName.Length <= 64 && universes.TrueForAll(SacnHeader.IsUniverse));
            Require(SacnDiscovery.TryRead(Packets.SacnDiscovery([.. universes]), out var again) == Rejection.None);
            Require(SacnDiscovery.UniversesIn(again.List).SequenceEqual(universes));
        }

        if (SacnSync.TryRead(packet, out var sync) == Rejection.None)
        {
            var copy = new byte[SacnSync.Bytes];
            sync.Write(copy);
            Require(sync.SyncAddress is >= 1 and <= 63999 && SacnSync.TryRead(copy, out var again) == Rejection.None && again == sync);
        }
    }

    private static void ReadMultiSync(byte[] packet)
    {
        if (MultiSyncHeader.TryRead(packet, out _, out var body) != Rejection.None)
        {
            return;
        }

        Require(body.Length <= packet.Length - 7 && PingPacket.IsDiscover(body) == (body.Length > 1 && packet[8] == 1));
        if (SyncPacket.TryRead(body, out var sync) == Rejection.None)
        {
            Require(Enum.IsDefined(sync.Action) && sync.Elapsed >= TimeSpan.Zero && !sync.FileName.Contains((byte)0));
            var text = TextField.Read(sync.FileName);
            var ping = new PingPacket(sync.Frame, text, new Version(1, 0), text, text).ToBytes();
            Require(MultiSyncHeader.TryRead(ping, out var kind, out _) == Rejection.None && kind == MultiSyncKind.Ping);
            Require(ping[83] == 0 && ping[165] == 0 && ping[286] == 0);
        }
    }

    private static void ReadDdp(byte[] packet)
    {
        if (DdpPacket.TryRead(packet, out var ddp) == Rejection.None)
        {
            Require(ddp.Data.Length <= packet.Length - 10 && ddp.Sequence <= 15 && !(ddp.IsQuery && ddp.IsPixelData));
            Require(DdpPacket.TryRead(DdpPacket.Reply(ddp.Id, ddp.Data), out var reply) == Rejection.None);
            Require(reply.Data.SequenceEqual(ddp.Data) && !reply.IsQuery && !reply.IsPixelData);
            Require(ddp.IsPixelData ? ddp.Id != 0 && !ddp.IsFromStorage : !ddp.IsPush);
            if (ddp.DataType.Colours is { } colours)
            {
                var type = DdpDataType.Of(colours, ddp.DataType.IsWide);
                Require(type.Colours == colours && type.IsWide == ddp.DataType.IsWide && !ddp.DataType.IsHsl);
            }

            var copy = new byte[packet.Length];
            Require(DdpPacket.TryRead(copy.AsSpan(0, ddp.Write(copy)), out var again) == Rejection.None);
            Require(again.Data.SequenceEqual(ddp.Data) && again.End == ddp.End && again.DataType == ddp.DataType);
            Require(!ddp.IsPixelData || (again.IsPixelData && again.Id == ddp.Id && again.IsPush == ddp.IsPush));
        }
    }
}
