namespace PixelBridge.Engine.Shows.Recording;

/// <summary>A show's file that has a hidden name until it can play. Unless it is published, it is deleted.</summary>
internal sealed class ShowDraft : IDisposable
{
    private readonly ShowFolder _folder;
    private readonly string _hiddenPath;

    /// <param name="hiddenName">Always the same for one use, so that power cuts leave one stray file at most.</param>
    public ShowDraft(ShowFolder folder, string hiddenName)
    {
        _folder = folder;
        _hiddenPath = Path.Combine(folder.Path, hiddenName);
        Directory.CreateDirectory(folder.Path);
        File.Delete(_hiddenPath);
        Stream = folder.Create(_hiddenPath);
    }

    public FileStream Stream { get; }

    public bool IsPublished { get; private set; }

    /// <exception cref="ShowException">No show can have this name, or one has it.</exception>
    public static void DemandFree(ShowFolder folder, string name)
    {
        if (Path.Exists(folder.PathOf(name)))
        {
            throw new ShowException($"There is already a show called {name}. Choose another name, or delete it first.", ShowFailure.InUse);
        }
    }

    /// <summary>.NET gives the errno, ENOSPC or EDQUOT, as the result.</summary>
    public static bool IsDiskFull(Exception fault) => fault is IOException { HResult: 28 or 122 };

    public void Sync() => Stream.Flush(flushToDisk: true);

    /// <summary>Call it after <see cref="Sync"/>. Writing may go on.</summary>
    public void Publish(string name, bool replaces)
    {
        File.Move(_hiddenPath, _folder.PathOf(name), replaces);
        IsPublished = true;
        _folder.Sync();
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
            File.Delete(_hiddenPath);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The next draft deletes it.
        }
    }
}
