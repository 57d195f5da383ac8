using PixelBridge.Engine.Inputs.Framing;

namespace PixelBridge.Engine.Tests.Inputs.Framing;

/// <summary>Levels that no universe merges, for testing the parts of a framer alone.</summary>
internal sealed class FakeLevels : ILevelBuffer
{
    private byte[] _stored = [];

    public bool HasPending { get; private set; }

    public byte SequenceNumber { get; set; }

    public bool Repeats(ReadOnlySpan<byte> slots) => slots.SequenceEqual(_stored);

    public void Store(ReadOnlySpan<byte> slots)
    {
        _stored = [.. slots];
        HasPending = true;
    }

    public bool IsReleasedBy(int syncAddress) => false;

    public void Show(TimeSpan now) => HasPending = false;
}
