using PixelBridge.Engine.Platform;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>Frames that are decoded ahead. The decoder writes and the frame thread reads, and neither waits for the other.</summary>
/// <param name="decoder">Woken when there is work for it.</param>
internal sealed class FrameRing(WakeSignal decoder)
{
    /// <summary>1.6 s at 40 frames a second, which outlasts a card's usual pauses.</summary>
    public const int Capacity = 64;

    // One wake-up for this many frames.
    private const int Batch = 4;

    private readonly ShowFrame[] _frames = [.. Enumerable.Range(0, Capacity).Select(_ => new ShowFrame())];
    private long _written;
    private long _read;
    private int _seekNumber;

    /// <summary>Rises with each seek. Read it before <see cref="Sought"/>: frames from a place half written are then dropped.</summary>
    public int SeekNumber => Volatile.Read(ref _seekNumber);

    public ShowPlace Sought { get; private set; }

    /// <summary>For the decoder: the frame to fill, or null while the ring is full.</summary>
    public ShowFrame? Free => _written - Volatile.Read(ref _read) < Capacity ? _frames[_written % Capacity] : null;

    /// <summary>For the decoder: hands <see cref="Free"/> over.</summary>
    public void Add() => Volatile.Write(ref _written, _written + 1);

    /// <returns>The next frame, or null if it is not decoded yet.</returns>
    public ShowFrame? Peek()
    {
        while (_read < Volatile.Read(ref _written))
        {
            var frame = _frames[_read % Capacity];
            if (frame.SeekNumber == _seekNumber)
            {
                return frame;
            }

            Drop();
        }

        return null;
    }

    /// <summary>Takes the frame that <see cref="Peek"/> gave, in exchange for one that is no longer needed.</summary>
    public ShowFrame Take(ShowFrame spare)
    {
        var frame = _frames[_read % Capacity];
        _frames[_read % Capacity] = spare;
        Drop();
        return frame;
    }

    public void Drop()
    {
        Volatile.Write(ref _read, _read + 1);
        if (_read % Batch == 0)
        {
            decoder.Wake();
        }
    }

    /// <summary>Drops all frames, and has the decoder go on from this place.</summary>
    public void Seek(ShowPlace place)
    {
        Volatile.Write(ref _read, Volatile.Read(ref _written));
        Sought = place;
        Volatile.Write(ref _seekNumber, _seekNumber + 1);
        decoder.Wake();
    }
}
