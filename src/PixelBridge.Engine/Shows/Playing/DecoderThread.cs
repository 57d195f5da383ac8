using PixelBridge.Engine.Common;
using PixelBridge.Engine.Platform;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>The one thread that reads shows from the disk. Nothing ever waits for it.</summary>
internal sealed class DecoderThread(ShowClock clock)
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(1);

    private volatile TrackDecoder[] _wanted = [];
    private volatile bool _isStopping;
    private TrackDecoder[] _served = [];
    private TimeSpan _nextCheck;

    public WakeSignal Signal { get; } = new();

    public void Start() => new Thread(Run) { Name = "shows", IsBackground = true }.Start();

    /// <summary>Replaces those that it works for. The others' files are closed.</summary>
    public void Serve(TrackDecoder[] decoders)
    {
        if (!decoders.SequenceEqual(_wanted))
        {
            _wanted = decoders;
            Signal.Wake();
        }
    }

    public void Stop()
    {
        _isStopping = true;
        Serve([]);
        Signal.Wake();
    }

    /// <summary>Decodes one frame for each track that has room, and looks at the files when that is due.</summary>
    /// <returns>False if it decoded nothing.</returns>
    public bool Step()
    {
        TakeUpWanted();
        var hasDecoded = false;
        foreach (var decoder in _served)
        {
            hasDecoded |= decoder.DecodeNext();
        }

        if (clock.Now >= _nextCheck)
        {
            _nextCheck = clock.Now + CheckInterval;
            Array.ForEach(_served, static decoder => decoder.CheckFiles());
        }

        return hasDecoded;
    }

    private void TakeUpWanted()
    {
        var wanted = _wanted;
        if (wanted == _served)
        {
            return;
        }

        foreach (var decoder in _served.Except(wanted))
        {
            decoder.Dispose();
        }

        // A look at a long playlist's files takes time, which a new track has only once it is decoded ahead.
        if (wanted.Except(_served).Any())
        {
            _nextCheck = clock.Now + CheckInterval;
        }

        _served = wanted;
    }

    private void Run()
    {
        for (var wakeUps = Signal.Count; !_isStopping; wakeUps = Signal.Count)
        {
            if (!Step())
            {
                Signal.Wait(wakeUps, _served.Length == 0 ? null : CheckInterval);
            }
        }

        TakeUpWanted();
    }
}
