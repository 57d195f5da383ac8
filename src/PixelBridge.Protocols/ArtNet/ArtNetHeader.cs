using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Protocols.ArtNet;

/// <summary>The opcodes that we act on or send. A packet may carry any other.</summary>
internal enum ArtNetOpcode : ushort
{
    Poll = 0x2000,
    PollReply = 0x2100,
    Dmx = 0x5000,
    Sync = 0x5200,
    Address = 0x6000,
    TodRequest = 0x8000,
    TodData = 0x8100,
    TodControl = 0x8200,
    Rdm = 0x8300,
    Trigger = 0x9900,
    IpProg = 0xF800,
    IpProgReply = 0xF900,
}

internal static class ArtNetHeader
{
    public const int Port = 6454;
    public const int MaxPortAddress = 0x7FFF;
    public const int Bytes = 12;

    private const int BytesBeforeVersion = 10;
    private const int Version = 14;

    private static ReadOnlySpan<byte> Identifier => "Art-Net\0"u8;

    /// <summary>Call this first: the readers of each opcode take the header as checked.</summary>
    public static Rejection TryRead(ReadOnlySpan<byte> packet, out ArtNetOpcode opcode)
    {
        opcode = default;
        if (packet.Length < BytesBeforeVersion)
        {
            return Rejection.Truncated;
        }

        if (!packet.StartsWith(Identifier))
        {
            return Rejection.WrongProtocol;
        }

        opcode = (ArtNetOpcode)ReadUInt16LittleEndian(packet[8..]);
        var leastBytes = opcode switch
        {
            ArtNetOpcode.Dmx => ArtDmx.HeaderBytes + 1,
            ArtNetOpcode.Address => ArtAddress.Bytes,
            ArtNetOpcode.IpProg => ArtIpProg.LeastBytes,
            ArtNetOpcode.Poll or ArtNetOpcode.Sync or ArtNetOpcode.Rdm => Bytes,
            _ => 0,
        };

        // Other devices' traffic is no fault, and some of it, such as ArtPollReply, has no version field.
        if (leastBytes == 0)
        {
            return Rejection.None;
        }

        if (packet.Length < leastBytes)
        {
            return Rejection.Truncated;
        }

        // Home-made senders leave the version at 0, and their levels, syncs and polls mean the same. Settings are not changed on a guess.
        var isOld = ReadUInt16BigEndian(packet[10..]) < Version;
        var changesSettings = opcode is ArtNetOpcode.Address or ArtNetOpcode.Rdm
            || (opcode == ArtNetOpcode.IpProg && ArtIpProg.EnablesProgramming(packet));
        return isOld && changesSettings ? Rejection.WrongVersion : Rejection.None;
    }

    public static void Write(Span<byte> packet, ArtNetOpcode opcode)
    {
        Identifier.CopyTo(packet);
        WriteUInt16LittleEndian(packet[8..], (ushort)opcode);
        if (opcode != ArtNetOpcode.PollReply)
        {
            WriteUInt16BigEndian(packet[10..], Version);
        }
    }
}
