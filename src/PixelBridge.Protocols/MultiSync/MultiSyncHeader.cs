using System.Net;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Protocols.MultiSync;

/// <summary>The kinds that we act on or send. A packet may be of another, such as a command for FPP.</summary>
internal enum MultiSyncKind : byte
{
    Sync = 1,
    Blank = 3,
    Ping = 4,
}

/// <summary>What every packet of FPP's MultiSync begins with.</summary>
internal static class MultiSyncHeader
{
    public const int Bytes = 7;

    public static IPAddress Group { get; } = new([239, 70, 80, 80]);

    private static ReadOnlySpan<byte> Identifier => "FPPD"u8;

    /// <param name="body">What follows the header, as far as the header says.</param>
    public static Rejection TryRead(ReadOnlySpan<byte> packet, out MultiSyncKind kind, out ReadOnlySpan<byte> body)
    {
        kind = default;
        body = default;
        if (packet.Length < Bytes)
        {
            return Rejection.Truncated;
        }

        if (!packet.StartsWith(Identifier))
        {
            return Rejection.WrongProtocol;
        }

        var length = ReadUInt16LittleEndian(packet[5..]);
        if (packet.Length < Bytes + length)
        {
            return Rejection.Truncated;
        }

        kind = (MultiSyncKind)packet[4];
        body = packet.Slice(Bytes, length);
        return Rejection.None;
    }

    /// <param name="packet">Of its final length.</param>
    public static void Write(Span<byte> packet, MultiSyncKind kind)
    {
        Identifier.CopyTo(packet);
        packet[4] = (byte)kind;
        WriteUInt16LittleEndian(packet[5..], (ushort)(packet.Length - Bytes));
    }
}
