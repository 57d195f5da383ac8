using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Engine.Platform;

/// <summary>Replaces a file so that a power cut at any moment leaves either the old contents or the new.</summary>
internal static partial class AtomicFile
{
    private const int ReadOnly = 0;

    // Writers of one file share its temporary name, so that a power cut leaves at most one stray file, and so they take turns.
    // Each of the program's few files has a lock of its own, so that a stalled write holds up no other file.
    private static readonly ConcurrentDictionary<string, Lock> Gates = new();

    /// <exception cref="IOException">The file is as it was.</exception>
    /// <exception cref="UnauthorizedAccessException">The file is as it was.</exception>
    public static void Write(string path, ReadOnlySpan<byte> bytes, bool ownerOnly = false) =>
        Write(path, bytes, ownerOnly, stream => stream.Flush(flushToDisk: true));

    /// <param name="sync">Returns once the disk has the bytes.</param>
    public static void Write(string path, ReadOnlySpan<byte> bytes, bool ownerOnly, Action<FileStream> sync)
    {
        var target = TargetOf(path);
        var temporary = $"{target}.tmp";
        lock (Gates.GetOrAdd(target, _ => new Lock()))
        {
            File.Delete(temporary);
            try
            {
                using (var stream = Create(temporary, target, ownerOnly))
                {
                    stream.Write(bytes);
                    sync(stream);
                }

                File.Move(temporary, target, overwrite: true);
            }
            finally
            {
                File.Delete(temporary);
            }
        }

        SyncFolder(Path.GetDirectoryName(target)!);
    }

    private static string TargetOf(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static FileStream Create(string temporary, string target, bool ownerOnly)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (OperatingSystem.IsWindows() || (!ownerOnly && !File.Exists(target)))
        {
            return new FileStream(temporary, options);
        }

        var mode = ownerOnly ? UnixFileMode.UserRead | UnixFileMode.UserWrite : File.GetUnixFileMode(target);
        options.UnixCreateMode = mode;
        var stream = new FileStream(temporary, options);
        KeepMode(stream, mode);
        return stream;
    }

    // The umask takes bits from a new file. FAT has no modes to set, and refuses.
    [UnsupportedOSPlatform("windows")]
    private static void KeepMode(FileStream stream, UnixFileMode mode)
    {
        try
        {
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The file then has no more rights than were asked for.
        }
    }

    // A rename is durable only once its folder is synced, and .NET does not open folders.
    // Some file systems refuse; the new file is in place by then, so that is no failure.
    public static void SyncFolder(string folder)
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        var descriptor = Open(folder, ReadOnly);
        if (descriptor >= 0)
        {
            _ = Fsync(descriptor);
            _ = Close(descriptor);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Fsync(int descriptor);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
