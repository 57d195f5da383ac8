using System.Collections.Concurrent;

namespace PixelBridge.Engine.Shows;

/// <summary>A show's file that has a hidden name until it can play. Unless it is published, it is deleted.</summary>
internal sealed class ShowDraft : IDisposable
{
    /// <summary>Left alone, Linux gathers a fifth of the memory before it writes, and a save of the settings would wait for that.</summary>
    public const int BytesBetweenSyncs = 4 << 20;

    private const string Prefix = ".draft-";

    // The hidden names that are in use. The values mean nothing.
    private static readonly ConcurrentDictionary<string, bool> UnderWay = new();

    private readonly ShowFolder _folder;
    private readonly string _hiddenName = $"{Prefix}{Guid.NewGuid():N}";

    public ShowDraft(ShowFolder folder)
    {
        _folder = folder;
        Directory.CreateDirectory(folder.Path);
        UnderWay[_hiddenName] = true;
        try
        {
            Stream = folder.Create(HiddenPath);
        }
        catch
        {
            UnderWay.TryRemove(_hiddenName, out _);
            throw;
        }
    }

    public string HiddenPath => Path.Combine(_folder.Path, _hiddenName);

    public FileStream Stream { get; }

    public bool IsPublished { get; private set; }

    /// <summary>Frees the room of drafts that a power cut ended.</summary>
    public static void RemoveLeftovers(ShowFolder folder)
    {
        var drafts = Directory.Exists(folder.Path) ? Directory.GetFiles(folder.Path, $"{Prefix}*") : [];
        foreach (var path in drafts.Where(path => !UnderWay.ContainsKey(Path.GetFileName(path))))
        {
            File.Delete(path);
        }
    }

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
        File.Move(HiddenPath, _folder.PathOf(name), replaces);
        IsPublished = true;
        _folder.Sync();
    }

    public void Dispose()
    {
        UnderWay.TryRemove(_hiddenName, out _);
        try
        {
            Stream.Dispose();
            File.Delete(HiddenPath);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It is a leftover now.
        }
    }
}
