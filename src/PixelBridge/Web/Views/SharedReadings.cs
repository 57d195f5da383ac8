using PixelBridge.Engine.Common;
using PixelBridge.Engine.Diagnosis;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Shows.Files;

namespace PixelBridge.Web.Views;

/// <summary>Recent readings of the bridge, shared so that many viewers cost it no more than one.</summary>
internal sealed class SharedReadings(IBridge bridge, Diagnostician diagnostician, RoomMonitor showRoom, TimeProvider time)
{
    // A large rig is decoded less often, so that viewing costs a bounded share of a core and of the collector's time.
    private const double PixelsPerSecond = 100_000;
    private const double ShortestFrameAgeSeconds = 0.05;

    private static readonly TimeSpan StatusAge = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ThumbnailAge = TimeSpan.FromMilliseconds(250);

    private readonly Lock _gate = new();
    private readonly FrameReading?[] _frames = new FrameReading?[Limits.Outputs];
    private StatusReading? _status;

    public StatusView Status()
    {
        lock (_gate)
        {
            if (_status is null || _status.Plan != bridge.Plan || time.GetElapsedTime(_status.At) >= StatusAge)
            {
                _status = ReadStatus();
            }

            return _status.View;
        }
    }

    /// <summary>Empty until the output has sent something.</summary>
    public (byte[] Rgb, double Milliamps) Frame(OutputPlan output) => Frame(output, FrameAge(bridge.Plan));

    /// <summary>It may be older than a frame, so that it seldom takes a decoding of its own.</summary>
    public byte[] Thumbnail(OutputPlan output, int mostPixels)
    {
        var frame = Frame(output, ShowClock.Max(ThumbnailAge, FrameAge(bridge.Plan)));
        return Thumbnails.Of(frame.Rgb, mostPixels);
    }

    private (byte[] Rgb, double Milliamps) Frame(OutputPlan output, TimeSpan oldest)
    {
        lock (_gate)
        {
            var frame = _frames[output.Index];
            if (frame is null || !ReferenceEquals(frame.Output, output) || time.GetElapsedTime(frame.At) >= oldest)
            {
                var sent = bridge.ReadPixels(output.Index);
                frame = new FrameReading(output, time.GetTimestamp(), sent?.Rgb ?? [], sent?.Milliamps ?? 0);
                _frames[output.Index] = frame;
            }

            return (frame.Rgb, frame.Milliamps);
        }
    }

    private static TimeSpan FrameAge(BridgePlan plan)
    {
        var pixels = plan.Outputs.Sum(output => output.Strip.Spec.Pixels);
        return TimeSpan.FromSeconds(Math.Max(ShortestFrameAgeSeconds, pixels / PixelsPerSecond));
    }

    private StatusReading ReadStatus()
    {
        var (plan, status) = bridge.SnapshotWithPlan();
        var at = time.GetTimestamp();
        var view = StatusView.Of(plan, status, diagnostician.Findings, bridge.IsHealthy, output => Frame(output).Milliamps);
        var celsius = diagnostician.BoardCelsius is { } known ? Math.Round(known, 1) : (double?)null;
        return new StatusReading(plan, at, view with
        {
            TemperatureCelsius = celsius,
            Playing = PlayingView.Of(bridge.Player.NowPlaying),
            Recording = RecordingView.Of(bridge.Recorder.NowRecording),
            ShowRoomBytes = showRoom.Room,
        });
    }

    private sealed record StatusReading(BridgePlan Plan, long At, StatusView View);

    private sealed record FrameReading(OutputPlan Output, long At, byte[] Rgb, double Milliamps);
}
