using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Shows;

/// <summary>The folder of shows, beside the settings. Any call may wait for the disk for ever.</summary>
internal class ShowFolder(string settingsFolder)
{
    // A show never takes the last of a disk, since the settings may be on the same one.
    private const long ReservedBytes = 8 << 20;

    public string Path { get; } = System.IO.Path.Combine(settingsFolder, "shows");

    /// <exception cref="ShowException">No show can have this name.</exception>
    public string PathOf(string name) =>
        ShowName.Objection(name) is { } objection ? throw new ShowException(objection) : System.IO.Path.Combine(Path, name);

    /// <summary>The shows' names, in alphabetical order.</summary>
    public virtual IReadOnlyList<string> Names()
    {
        var files = Directory.Exists(Path) ? new DirectoryInfo(Path).EnumerateFiles() : [];
        var names = files.Where(IsPlainFile).Select(file => file.Name);
        return [.. names.Where(name => ShowName.Objection(name) is null).Order(StringComparer.OrdinalIgnoreCase)];
    }

    /// <returns>Null if there is no such show.</returns>
    /// <exception cref="ShowException">No show can have this name.</exception>
    public FileInfo? Find(string name) => new FileInfo(PathOf(name)) is var file && IsPlainFile(file) ? file : null;

    /// <summary>How many more bytes shows may take.</summary>
    public virtual long Room() => Math.Max(0, Disk().AvailableFreeSpace - ReservedBytes);

    /// <summary>The size of the disk, or of the card's partition, that holds the shows.</summary>
    public virtual long DiskBytes() => Disk().TotalSize;

    /// <summary>The stream stays good if the file is replaced or deleted.</summary>
    /// <exception cref="FileNotFoundException">There is no such show.</exception>
    public virtual Stream OpenRead(string name)
    {
        var file = Find(name) ?? throw new FileNotFoundException($"No show is called {name}.", name);
        return file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    /// <summary>A new file in the folder, unbuffered. It can be read, renamed and deleted while it is written.</summary>
    public virtual FileStream Create(string path) =>
        new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 0);

    /// <summary>Makes a new name or a deletion outlast a power cut.</summary>
    public void Sync() => Platform.AtomicFile.SyncFolder(Path);

    // A link could lead out of the folder, such as to the credentials.
    private static bool IsPlainFile(FileInfo file) => file.Exists && file.LinkTarget is null;

    private DriveInfo Disk() => new(Directory.Exists(Path) ? Path : settingsFolder);
}
