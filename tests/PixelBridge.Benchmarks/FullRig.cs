using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Outputs.Dpi;
using PixelBridge.Fuzz;
using PixelBridge.Tests.Support;

namespace PixelBridge.Benchmarks;

/// <summary>24 strings of 750 WS2812B on a Zero 2 W, from sACN packets to the flip, at 40 frames a second of fake time.</summary>
internal sealed class FullRig
{
    private const int Strings = 24;
    private const int Pixels = 750;
    private const int SlotsPerUniverse = 510;
    private const int UniversesPerString = 5;
    private const int SequenceAt = 111;

    // Longer than the sampling period of sACN and the check of the port's clock. The frames then teach it the sender's rhythm.
    private const int SettlingFrames = 100;

    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(25);

    // The one that Packets would make is a hash, which needs OpenSSL, and the arm64 libraries for QEMU have none.
    private static readonly Guid DeskCid = new("6f1d2c3b-4a59-4687-95a4-b3c2d1e0f102");

    private readonly Origin _desk = Origin.From(System.Net.IPAddress.Parse("192.0.2.1"), 5568, 1);
    private readonly byte[][][] _looks = [PacketsOfNoise(seed: 1), PacketsOfNoise(seed: 2)];
    private readonly bool _isLimited;
    private readonly ThreadlessEngine _engine;
    private readonly DeviceThread _port;
    private readonly OutputRenderer[] _outputs;
    private int _framesSent;

    /// <param name="isLimited">Adds gamma, and a power limit that every frame exceeds.</param>
    public FullRig(bool isLimited)
    {
        _isLimited = isLimited;
        var plan = ThreadlessEngine.PlanOf(SettingsOf(isLimited), Machine.For(Board.Zero2W));
        _engine = new ThreadlessEngine(plan, (_, clock) => new DpiOutputDevice(() => new MemoryDisplayPort(clock), clock));
        _port = _engine.Runner.Devices.Threads.Single();
        _outputs = [.. _engine.Runner.Running.Wiring.Outputs.Select(output => output!.Renderer)];
        for (var frame = 0; frame < SettlingFrames; frame++)
        {
            PlayFrame();
        }
    }

    /// <summary>Frames so far that some string has not sent.</summary>
    private long Unsent => _framesSent - _outputs.Min(output => output.Meter.FramesOut);

    /// <param name="afterFrame">Must not allocate.</param>
    /// <returns>What went wrong, or null.</returns>
    public string? Play(int frames, Action<int>? afterFrame = null)
    {
        var unsentBefore = Unsent;
        var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        for (var frame = 0; frame < frames; frame++)
        {
            PlayFrame();
            afterFrame?.Invoke(frame);
        }

        var allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        var lost = Unsent - unsentBefore;
        if (allocated != 0 || lost != 0 || _port.Fault is not null)
        {
            return $"{allocated} bytes were allocated, and {lost} frames lost. {_port.Fault}";
        }

        var isAsMeant = _outputs.All(output => output.Renderer.Gain < 1 == _isLimited);
        return isAsMeant ? null : "The power limit did not act as this case means it to.";
    }

    private static string SettingsOf(bool isLimited)
    {
        var colour = isLimited ? """ "Gamma": 2.2, "MaxMilliamps": 5000 """ : "";
        var outputs = Enumerable.Range(0, Strings).Select(index => $$"""
            { "Device": "port{{index + 1}}", "Chip": "WS2812B", "Pixels": {{Pixels}},
              "Universe": {{1 + (index * UniversesPerString)}}, {{colour}} }
            """);
        return $$"""{ "PixelBridge": { "Hat": "DPIPixels-24", "Outputs": [{{string.Join(',', outputs)}}] } }""";
    }

    private static byte[][] PacketsOfNoise(int seed)
    {
        var random = new Random(seed);
        var packets = new List<byte[]>();
        var channels = new byte[3 * Pixels];
        for (var index = 0; index < Strings; index++)
        {
            random.NextBytes(channels);
            foreach (var slots in channels.Chunk(SlotsPerUniverse))
            {
                packets.Add(Packets.SacnData(universe: packets.Count + 1, slots, sequence: 0, cid: DeskCid));
            }
        }

        return [.. packets];
    }

    private void PlayFrame()
    {
        foreach (var packet in _looks[_framesSent % _looks.Length])
        {
            packet[SequenceAt] = (byte)_framesSent;
            _engine.Dispatcher.Receive(Protocol.Sacn, packet, _desk);
        }

        _framesSent++;
        _engine.Wait(FrameTime, _port);
    }
}
