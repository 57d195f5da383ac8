namespace PixelBridge.Engine.Shows.Recording;

/// <summary>Whole frames on their way from the frame thread to the recorder's. Neither thread waits for the other.</summary>
internal sealed class RecordingBuffer
{
    // 24 full strings are 58 kB a frame, which makes 7 s at 40 frames a second.
    private const int UsualBytes = 16 << 20;
    private const int FewestSlots = 2 * RecordingStep.EnoughFrames;
    private const int MostSlots = 1024;

    private readonly byte[] _frames;
    private readonly TimeSpan[] _times;
    private long _added;
    private long _removed;

    public RecordingBuffer(int frameBytes)
    {
        FrameBytes = frameBytes;
        _times = new TimeSpan[Math.Clamp(UsualBytes / frameBytes, FewestSlots, MostSlots)];
        _frames = new byte[_times.Length * frameBytes];

        // Linux finds a page only when it is first written to, which must not be on the frame thread.
        Array.Fill(_frames, byte.MaxValue);
    }

    public int FrameBytes { get; }

    public int Count => (int)(Volatile.Read(ref _added) - Volatile.Read(ref _removed));

    /// <summary>For the frame thread.</summary>
    public bool TryAdd(ReadOnlySpan<byte> frame, TimeSpan time)
    {
        if (Count == _times.Length)
        {
            return false;
        }

        var slot = SlotOf(_added);
        frame.CopyTo(_frames.AsSpan(slot * FrameBytes));
        _times[slot] = time;
        Volatile.Write(ref _added, _added + 1);
        return true;
    }

    /// <param name="index">0 is the oldest.</param>
    public ReadOnlySpan<byte> FrameAt(int index) => _frames.AsSpan(SlotOf(_removed + index) * FrameBytes, FrameBytes);

    public TimeSpan TimeAt(int index) => _times[SlotOf(_removed + index)];

    public void RemoveOldest() => Volatile.Write(ref _removed, _removed + 1);

    private int SlotOf(long number) => (int)(number % _times.Length);
}
