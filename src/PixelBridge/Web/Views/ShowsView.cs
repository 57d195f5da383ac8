using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Files;

namespace PixelBridge.Web.Views;

/// <summary>The answer to GET /api/shows.</summary>
internal sealed record ShowsView(
    ShowFileView[] Files, long RoomBytes, long DiskBytes, long LargestBytes, int MostFiles, PlayingView? Playing, RecordingView? Recording)
{
    /// <summary>It may wait for the disk.</summary>
    public static ShowsView Of(ShowLibrary library, IBridge bridge) => new(
        [.. library.Files.List().Select(ShowFileView.Of)],
        library.Folder.Room(),
        library.Folder.DiskBytes(),
        ShowUploads.LargestBytes,
        ShowFiles.MostFiles,
        PlayingView.Of(bridge.Player.NowPlaying),
        RecordingView.Of(bridge.Recorder.NowRecording));
}

internal sealed record ShowFileView(
    string Name, long Bytes, double? Seconds, int? Frames, double? FramesPerSecond, int? FirstChannel, int? LastChannel, string? Fault)
{
    public static ShowFileView Of(StoredShow show) => new(
        show.Name,
        show.Bytes,
        show.Content?.Length.TotalSeconds,
        show.Content?.Frames,
        show.Content is { } content ? Math.Round(1 / content.Step.TotalSeconds, 2) : null,
        show.Content?.FirstChannel + 1,
        show.Content?.ChannelEnd,
        show.Fault);
}
