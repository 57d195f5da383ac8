using PixelBridge.Engine.Shows;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Tests.Shows.Recording;

/// <summary>A real folder of shows whose room and writes a test decides.</summary>
internal sealed class TroubledFolder(string settingsFolder) : ShowFolder(settingsFolder)
{
    public long RoomLeft { get; set; } = 1L << 30;

    /// <summary>May throw.</summary>
    public Action BeforeWrite { get; set; } = () => { };

    public IEnumerable<string> AllFiles => Directory.GetFiles(Path).Select(path => System.IO.Path.GetFileName(path)).Order();

    public static IOException DiskFull() => new("No space left on device", hresult: 28);

    public override long Room() => RoomLeft;

    public override FileStream Create(string path) => new TroubledFile(path, this);

    public (int StepMs, List<byte[]> Frames) Read(string file)
    {
        using var reader = new FseqReader(OpenRead(file));
        var frames = Enumerable.Range(0, reader.Header.FrameCount).Select(frame =>
        {
            var channels = new byte[reader.Header.ChannelEnd];
            reader.Read(frame, 0, channels);
            return channels;
        });
        return ((int)reader.Header.Step.TotalMilliseconds, [.. frames]);
    }

    private sealed class TroubledFile(string path, TroubledFolder folder)
        : FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            folder.BeforeWrite();
            base.Write(buffer, offset, count);
        }

        public override void Flush(bool flushToDisk)
        {
            // The tests never lose the page cache, and a real sync would only slow them.
        }
    }
}
