using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Protocols.ArtNet;

/// <summary>A console asks the nodes of one product, or all, to run something. The payload means nothing for a show.</summary>
internal readonly record struct ArtTrigger(ushort OemCode, byte Key, byte SubKey)
{
    private const int LeastBytes = 18;
    private const ushort AllProducts = 0xFFFF;
    private const byte ShowKey = 3;

    public static Rejection TryRead(ReadOnlySpan<byte> packet, out ArtTrigger trigger)
    {
        trigger = default;
        if (packet.Length < LeastBytes)
        {
            return Rejection.Truncated;
        }

        trigger = new(ReadUInt16BigEndian(packet[14..]), packet[16], packet[17]);
        return Rejection.None;
    }

    /// <returns>The number of the show that it asks of this product, or null.</returns>
    public int? ShowFor(int oemCode) => Key == ShowKey && (OemCode == AllProducts || OemCode == oemCode) ? SubKey : null;
}
