using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Shows.Files;

/// <summary>The parts that look after the files of one folder of shows.</summary>
internal sealed class ShowLibrary
{
    /// <param name="fileBeingRecorded">Null while there is none.</param>
    public ShowLibrary(ShowFolder folder, Func<string?> fileBeingRecorded)
    {
        Folder = folder;
        Files = new ShowFiles(folder, fileBeingRecorded);
        Uploads = new ShowUploads(folder, Files);
        Room = new RoomMonitor(folder);
    }

    public ShowFolder Folder { get; }

    public ShowFiles Files { get; }

    public ShowUploads Uploads { get; }

    public RoomMonitor Room { get; }

    /// <summary>Call it every few seconds, on a thread that may wait for the disk.</summary>
    public IReadOnlyList<Finding> Inspect()
    {
        try
        {
            ShowDraft.RemoveLeftovers(Folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A folder that cannot be written takes no uploads either, and their refusal says why.
        }

        Room.Measure();
        return Room.Findings;
    }
}
