using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Protocols.MultiSync;

/// <summary>How a remote makes itself known to players, in version 3 of the ping.</summary>
/// <param name="Address">IPv4, with the first byte highest.</param>
/// <param name="Channels">Ranges that count from 0 and include their ends, such as <c>0-899,1200-1499</c>.</param>
internal sealed record PingPacket(uint Address, string HostName, Version Version, string Hardware, string Channels)
{
    private const int Bytes = 301;
    private const byte PingVersion = 3;
    private const byte Discover = 1;

    // Every other code names a product, whose ways of uploading a player would then try.
    private const byte OtherSystem = 0xC0;
    private const byte RemoteMode = 0x08;

    /// <summary>Whether a ping asks everyone who hears it for theirs.</summary>
    public static bool IsDiscover(ReadOnlySpan<byte> body) => body is [_, Discover, ..];

    public byte[] ToBytes()
    {
        var bytes = new byte[Bytes];
        var packet = bytes.AsSpan();
        MultiSyncHeader.Write(packet, MultiSyncKind.Ping);
        packet[7] = PingVersion;
        packet[9] = OtherSystem;
        WriteUInt16BigEndian(packet[10..], (ushort)Version.Major);
        WriteUInt16BigEndian(packet[12..], (ushort)Version.Minor);
        packet[14] = RemoteMode;
        WriteUInt32BigEndian(packet[15..], Address);
        TextField.Write(packet[19..84], HostName);
        TextField.Write(packet[84..125], $"{Version}");
        TextField.Write(packet[125..166], Hardware);
        TextField.Write(packet[166..287], Channels);
        return bytes;
    }
}
