using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Protocols.MultiSync;

internal enum SyncAction : byte
{
    Start = 0,
    Stop = 1,
    Sync = 2,
    Open = 3,
}

/// <summary>A player says what it does with a file, and how far it has come.</summary>
internal readonly ref struct SyncPacket
{
    private const int NameOffset = 10;

    // Over three years. A float can say far more than a TimeSpan holds.
    private const float MostSeconds = 1e8f;

    public SyncAction Action { get; init; }

    /// <summary>False for sound and video.</summary>
    public bool IsSequence { get; init; }

    public uint Frame { get; init; }

    /// <summary>Zero from a player that only counts frames.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>UTF-8, unchecked.</summary>
    public ReadOnlySpan<byte> FileName { get; init; }

    public static Rejection TryRead(ReadOnlySpan<byte> body, out SyncPacket sync)
    {
        sync = default;
        if (body.Length <= NameOffset)
        {
            return Rejection.Truncated;
        }

        var action = (SyncAction)body[0];
        var seconds = ReadSingleLittleEndian(body[6..]);
        if (action > SyncAction.Open || !float.IsFinite(seconds) || seconds > MostSeconds)
        {
            return Rejection.Malformed;
        }

        sync = new()
        {
            Action = action,
            IsSequence = body[1] == 0,
            Frame = ReadUInt32LittleEndian(body[2..]),
            Elapsed = TimeSpan.FromSeconds(Math.Max(0, seconds)),
            FileName = TextField.Trim(body[NameOffset..]),
        };
        return Rejection.None;
    }
}
