using PixelBridge.Formats;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Files;

/// <summary>Lists, opens and deletes stored shows. Any call may wait for the disk for ever.</summary>
/// <param name="fileBeingRecorded">Null while there is none.</param>
internal sealed class ShowFiles(ShowFolder folder, Func<string?> fileBeingRecorded)
{
    public const int MostFiles = 500;

    // The page asks every few seconds, so a good header is read again only when its file has changed. A fault may pass by itself.
    private volatile Dictionary<FileVersion, StoredShow> _playable = [];

    /// <summary>In alphabetical order.</summary>
    public IReadOnlyList<StoredShow> List()
    {
        var versions = folder.Names().Select(folder.Find).OfType<FileInfo>().Select(FileVersion.Of).ToList();
        var shows = versions.ConvertAll(version => _playable.GetValueOrDefault(version) ?? Describe(version));
        _playable = versions.Zip(shows).Where(each => each.Second.Fault is null).ToDictionary();
        return shows;
    }

    /// <exception cref="ShowException">There is none of that name.</exception>
    public StoredShow Describe(string name) => Describe(FileVersion.Of(Existing(name)));

    /// <exception cref="ShowException">There is none of that name, or it is being recorded.</exception>
    public Stream Open(string name)
    {
        DemandNotRecording(name);

        // A pipe or a device has no length either, and opening one could wait for ever.
        return Existing(name).Length == 0 ? Stream.Null : folder.OpenRead(name);
    }

    /// <exception cref="ShowException">There is none of that name, or it is being recorded.</exception>
    public void Delete(string name)
    {
        DemandNotRecording(name);
        Existing(name).Delete();
        folder.Sync();
    }

    /// <exception cref="ShowException">There is none of that name, it is being recorded, or its header is wrong.</exception>
    public void DemandPlayable(string name)
    {
        DemandNotRecording(name);
        if (Describe(name).Fault is { } fault)
        {
            throw new ShowException($"{name} cannot play. {fault}");
        }
    }

    /// <param name="name">Null for a name that is not taken.</param>
    /// <exception cref="ShowException">The name is being recorded, or would be one too many.</exception>
    public void DemandPlaceFor(string? name)
    {
        var names = folder.Names();
        if (names.Count >= MostFiles && !names.Contains(name))
        {
            throw new ShowException($"The bridge stores {MostFiles} shows at most. Delete some first.", ShowFailure.NoRoom);
        }

        if (name is not null)
        {
            DemandNotRecording(name);
        }
    }

    // Some disks do not tell capitals from small letters.
    private void DemandNotRecording(string name)
    {
        if (name.Equals(fileBeingRecorded(), StringComparison.OrdinalIgnoreCase))
        {
            throw new ShowException($"{name} is being recorded. Stop the recording first.", ShowFailure.InUse);
        }
    }

    private FileInfo Existing(string name) => folder.Find(name) ?? throw ShowException.Missing(name);

    private StoredShow Describe(FileVersion file)
    {
        try
        {
            using var stream = Open(file.Name);
            return new StoredShow(file.Name, file.Bytes, ShowContent.Of(FseqHeader.Read(stream)));
        }
        catch (Exception fault) when (fault is UnreadableFileException or ShowException or IOException or UnauthorizedAccessException)
        {
            return new StoredShow(file.Name, file.Bytes, Content: null, fault.Message);
        }
    }

    private readonly record struct FileVersion(string Name, long Bytes, DateTime Written)
    {
        public static FileVersion Of(FileInfo file) => new(file.Name, file.Length, file.LastWriteTimeUtc);
    }
}
