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
        return [.. files.Select(file => file.Name).Where(name => ShowName.Objection(name) is null).Order(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>How many more bytes shows may take.</summary>
    public virtual long Room()
    {
        var disk = new DriveInfo(Directory.Exists(Path) ? Path : settingsFolder);
        return Math.Max(0, disk.AvailableFreeSpace - ReservedBytes);
    }

    /// <summary>The stream stays good if the file is replaced or deleted.</summary>
    public virtual Stream OpenRead(string name) =>
        new FileStream(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
}
