using System.Text.Json.Serialization;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;

namespace PixelBridge.Web.Views;

internal sealed record PlayingView(
    string Name, string? Playlist, string StartedBy, bool Loops, double PositionSeconds, double LengthSeconds, bool Shown)
{
    public static PlayingView? Of(NowPlaying? playing) => playing is null ? null : new(
        playing.File,
        playing.Playlist,
        Names.Of($"{playing.Starter}"),
        playing.Loops,
        Math.Round(playing.Position.TotalSeconds, 3),
        playing.Length.TotalSeconds,
        playing.IsShown);
}

internal sealed record RecordingView(string Name, double Seconds, long Bytes)
{
    public static RecordingView? Of(NowRecording? recording) =>
        recording is null ? null : new(recording.File, Math.Round(recording.Length.TotalSeconds, 3), recording.Bytes);
}

internal sealed record NamedShow(string Name);

internal sealed record LoopView(double? FromSeconds, double? ToSeconds);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PlayRequest(string Name, bool? Loop = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record RecordRequest(string? Name = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record TrimRequest(string Name, double FromSeconds, double ToSeconds, string SaveAs);
