using PixelBridge.Formats;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Recording;

/// <summary>Cuts the ends off a stored show. Any call may wait for the disk for ever.</summary>
internal static class ShowTrimmer
{
    private const int PieceBytes = 64 * 1024;

    /// <summary>Saves the frames from one time up to another, each rounded to the nearest frame.</summary>
    /// <param name="saveAs">A new name, or the show's own, which replaces it.</param>
    /// <exception cref="ShowException">After this or any other exception, the stored shows are as they were.</exception>
    public static void Trim(ShowFolder folder, string file, TimeSpan from, TimeSpan to, string saveAs, CancellationToken cancellation) =>
        WithReader(folder, file, reader =>
        {
            var (first, end) = FramesBetween(reader.Header, from, to);
            if (saveAs != file)
            {
                ShowDraft.DemandFree(folder, saveAs);
            }

            using var draft = new ShowDraft(folder);
            if (end - first < FseqWriter.FewestFramesForFpp)
            {
                CopyUncompressed(reader, first, end, draft, folder, cancellation);
            }
            else
            {
                Copy(reader, first, end, draft, folder, cancellation);
            }

            draft.Sync();
            draft.Publish(saveAs, replaces: saveAs == file);
        });

    /// <summary>Where to cut so that the show loops well. See <see cref="LoopFinder"/>.</summary>
    /// <returns>Null for a show in which nothing moves.</returns>
    /// <exception cref="ShowException">It cannot be read.</exception>
    public static (TimeSpan From, TimeSpan To)? SuggestLoop(ShowFolder folder, string file, CancellationToken cancellation)
    {
        (TimeSpan, TimeSpan)? times = null;
        WithReader(folder, file, reader =>
        {
            var finder = new LoopFinder();
            var buffer = new byte[PieceBytes];
            for (var frame = 0; frame < reader.Header.FrameCount; frame++)
            {
                cancellation.ThrowIfCancellationRequested();
                var look = default(HashCode);
                reader.ReadInPieces(frame, buffer, piece => look.AddBytes(piece));
                finder.Add(look.ToHashCode());
            }

            times = finder.Loop is var (first, end) ? (first * reader.Header.Step, end * reader.Header.Step) : null;
        });
        return times;
    }

    private static void WithReader(ShowFolder folder, string file, Action<FseqReader> work)
    {
        try
        {
            _ = folder.Find(file) ?? throw ShowException.Missing(file);
            using var reader = new FseqReader(folder.OpenRead(file));
            work(reader);
        }
        catch (UnreadableFileException fault)
        {
            throw new ShowException($"{file} cannot be trimmed. {fault.Message}");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw ShowDraft.IsDiskFull(fault) ? NoRoom() : new ShowException($"{file} was not trimmed: {fault.Message} Check the card.");
        }
    }

    private static (int First, int End) FramesBetween(FseqHeader header, TimeSpan from, TimeSpan to)
    {
        var first = Math.Round(from / header.Step);
        var end = Math.Min(Math.Round(to / header.Step), header.FrameCount);
        if (from < TimeSpan.Zero || first >= end)
        {
            var length = header.Length.TotalSeconds;
            throw new ShowException($"That leaves no frames. Choose a start from 0 s and a later end; the show lasts {length:0.###} s.");
        }

        return ((int)first, (int)end);
    }

    private static void Copy(FseqReader reader, int first, int end, ShowDraft draft, ShowFolder folder, CancellationToken cancellation)
    {
        // Nobody sees the draft until it is whole, so the order in which it reaches the disk does not matter.
        using var writer = new FseqWriter(draft.Stream, sync: () => { }, reader.Header.Ranges, reader.Header.Step, end - first);
        var buffer = new byte[PieceBytes];
        var nextCheckAt = 0L;
        for (var frame = first; frame < end; frame++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (writer.IsFull)
            {
                throw new ShowException("The show is too large to trim here. Shorten it in xLights.", ShowFailure.TooLarge);
            }

            if (writer.Bytes >= nextCheckAt)
            {
                nextCheckAt = writer.Bytes + SyncAndMeasure(draft, folder, writer.FrameBytes);
            }

            reader.ReadInPieces(frame, buffer, writer.Write);
        }

        writer.Commit();
    }

    private static void CopyUncompressed(
        FseqReader reader, int first, int end, ShowDraft draft, ShowFolder folder, CancellationToken cancellation)
    {
        draft.Stream.Write(NewHeader.ForUncompressed(reader.Header.Ranges, reader.Header.Step, end - first));
        var buffer = new byte[PieceBytes];
        for (var frame = first; frame < end; frame++)
        {
            cancellation.ThrowIfCancellationRequested();
            SyncAndMeasure(draft, folder, reader.Header.StoredChannels);
            reader.ReadInPieces(frame, buffer, draft.Stream.Write);
        }
    }

    /// <summary>Syncs what has been written, and looks at the room.</summary>
    /// <returns>How many bytes may be written before the next call.</returns>
    private static long SyncAndMeasure(ShowDraft draft, ShowFolder folder, int frameBytes)
    {
        draft.Sync();
        var room = folder.Room() - RecordingJob.SpareBytes - frameBytes;
        return room > 0 ? Math.Min(room, ShowDraft.BytesBetweenSyncs) : throw NoRoom();
    }

    private static ShowException NoRoom() =>
        new("There is no room for the trimmed show beside the original. Delete a show first.", ShowFailure.NoRoom);
}
