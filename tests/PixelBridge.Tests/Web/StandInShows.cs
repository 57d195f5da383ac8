using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;

namespace PixelBridge.Tests.Web;

/// <summary>Says that it plays whatever it was last asked to, 1.5 s into a minute.</summary>
internal sealed class StandInPlayer : IShowPlayer
{
    public NowPlaying? NowPlaying { get; private set; }

    public void Play(string name, bool? loop, ShowStarter starter) =>
        NowPlaying = new NowPlaying(name, Playlist: null, starter, loop ?? true, TimeSpan.FromSeconds(1.5), TimeSpan.FromMinutes(1), true);

    public void Stop() => NowPlaying = null;

    public void Prepare(string file) => throw new NotSupportedException();

    public void Follow(string file, ShowPosition position, TimeSpan at) => throw new NotSupportedException();

    public void StopFollowing(TimeSpan hold) => throw new NotSupportedException();
}

/// <summary>Says that it has recorded 2 s, and writes nothing.</summary>
internal sealed class StandInRecorder : IShowRecorder
{
    public NowRecording? NowRecording { get; private set; }

    public string Start(string? file)
    {
        NowRecording = new NowRecording(file ?? "recording-1.fseq", TimeSpan.FromSeconds(2), Bytes: 900);
        return NowRecording.File;
    }

    public Task StopAsync()
    {
        NowRecording = null;
        return Task.CompletedTask;
    }
}
