using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Tests.Support;

namespace PixelBridge.Engine.Tests.Shows.Playing;

/// <summary>For tests of playback. Each pixel of a stored show is its show's mark, its frame's number, and its own place from 1.</summary>
internal abstract class PlaybackTests
{
    protected const string Idles = """ "OnStart": "Show", "OnLoss": "Show" """;
    protected const byte Night = 10;
    protected const byte Song = 20;
    protected const byte Encore = 30;

    protected static readonly byte[] Dark = [0, 0, 0];

    private ScratchFolder _scratch;
    private int _versions;

    protected ShowFolder Folder { get; set; }

    protected Stage Stage { get; private set; } = null!;

    protected IShowPlayer Player => Stage.Runner.Player;

    protected string[] FindingIds => [.. Stage.Status.Problems.Select(finding => finding.Id)];

    /// <summary>The first output's looks, as the show and the frame of their first pixel.</summary>
    protected List<(int Show, int Frame)> Frames => Stage.Looks.ConvertAll(look => ((int)look[0], (int)look[1]));

    /// <summary>The milliseconds between the first output's looks.</summary>
    protected List<double> Intervals
    {
        get
        {
            var times = Stage.Posted.Where(look => look.Output == 0).Select(look => look.At).ToList();
            return [.. times.Zip(times.Skip(1), (before, after) => (after - before).TotalMilliseconds)];
        }
    }

    [SetUp]
    public void MakeFolder()
    {
        _scratch = new ScratchFolder();
        Folder = new ShowFolder(_scratch.Path);
    }

    [TearDown]
    public void RemoveFolder() => _scratch.Dispose();

    protected static FseqFile Show(byte mark, int frames, int pixels = 4) =>
        FseqFile.Of(frames, 3 * pixels, (frame, channel) => new[] { mark, frame, (channel / 3) + 1 }[channel % 3]);

    protected static IEnumerable<(int Show, int Frame)> Run(byte mark, int first, int count) =>
        Enumerable.Range(first, count).Select(frame => ((int)mark, frame % 256));

    protected static string Playback(string keys) => $"'Playback': {{ {keys} }}".Replace('\'', '"');

    protected void Store(string name, FseqFile file) => Store(name, file.ToBytes());

    // As an upload does: a new file takes the name.
    protected void Store(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Folder.Path);
        File.Delete(Folder.PathOf(name));
        File.WriteAllBytes(Folder.PathOf(name), bytes);
        File.SetLastWriteTimeUtc(Folder.PathOf(name), DateTime.UnixEpoch.AddDays(++_versions));
    }

    /// <summary>Runs until the moment at which a start-up look is posted.</summary>
    protected void Start(string outputs, string playback = "", double milliseconds = 1500)
    {
        Stage = new Stage(outputs, hasSettled: false, more: Playback(playback), shows: Folder);
        Stage.Wait(milliseconds);
    }

    protected void StartIdling(string outputs, int frames = 200)
    {
        Store("night.fseq", Show(Night, frames));
        Start(outputs, "'Idle': 'night.fseq'");
    }

    /// <summary>Starts a show, and posts its first frame.</summary>
    protected void Play(string name, bool? loop = null)
    {
        Stage.Do(_ => Player.Play(name, loop, ShowStarter.Web));
        Stage.Wait(0);
    }

    protected void Stop()
    {
        Stage.Do(_ => Player.Stop());
        Stage.Wait(0);
    }
}
