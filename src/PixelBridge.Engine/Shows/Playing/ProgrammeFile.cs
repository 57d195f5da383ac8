using PixelBridge.Formats;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>One file of a programme, and what is known of it. The decoder's thread calls it; any thread may read its properties.</summary>
internal sealed class ProgrammeFile(string name, ShowFolder folder)
{
    private volatile FseqHeader? _header;
    private volatile FileFault? _fault;
    private Stamp? _stamp;

    public string Name => name;

    /// <summary>Null until it has been opened.</summary>
    public FseqHeader? Header => _header;

    public FileFault? Fault => _fault;

    /// <summary>Whether it has changed on the disk since the last seek.</summary>
    public bool IsReplaced { get; set; }

    /// <summary>What a reader or the disk throws, as opposed to a mistake in the program.</summary>
    public static bool IsFault(Exception exception) =>
        exception is UnreadableFileException or IOException or UnauthorizedAccessException or ShowException;

    /// <returns>Null if it cannot be played.</returns>
    public FseqReader? Open()
    {
        // Or a show that is damaged at its third frame would loop the first two.
        if (_fault?.Kind == FileFaultKind.Damaged)
        {
            return null;
        }

        _stamp ??= ReadStamp();
        try
        {
            var reader = new FseqReader(folder.OpenRead(name));
            _header = reader.Header;
            _fault = null;
            return reader;
        }
        catch (Exception exception) when (IsFault(exception))
        {
            Refuse(exception);
            return null;
        }
    }

    public void Refuse(Exception exception)
    {
        var kind = exception switch
        {
            FileNotFoundException or DirectoryNotFoundException or ShowException => FileFaultKind.Missing,
            UnreadableFileException => FileFaultKind.Damaged,
            _ => FileFaultKind.Disk,
        };
        _fault = new FileFault(kind, exception.Message);
    }

    /// <summary>Reads its header if it is new or has changed, so that a fault is known before its turn comes.</summary>
    /// <returns>Whether it has been stored, replaced or deleted since the last look.</returns>
    public bool Check()
    {
        var before = _stamp;
        _stamp = ReadStamp();
        if (_stamp == before)
        {
            return false;
        }

        _header = null;
        _fault = null;
        Open()?.Dispose();
        return before is not null;
    }

    private Stamp ReadStamp()
    {
        try
        {
            return folder.Find(name) is { } file ? new Stamp(file.Length, file.LastWriteTimeUtc) : default;
        }
        catch (Exception exception) when (IsFault(exception))
        {
            return default;
        }
    }

    private readonly record struct Stamp(long Bytes, DateTime Written);
}
