using PixelBridge.Engine.Common;
using PixelBridge.Formats;
using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Files;

/// <summary>Stores a show under a hidden name, and gives it its own only once it is whole, checked and on the disk.</summary>
/// <remarks>Any call may wait for the disk for ever.</remarks>
internal sealed class ShowUploads(ShowFolder folder, ShowFiles files)
{
    public const long LargestBytes = 4_000_000_000;

    private const int PieceBytes = 64 * 1024;

    /// <summary>Refuses what can be refused before the first byte.</summary>
    /// <param name="bytes">Null if the sender does not say.</param>
    /// <exception cref="ShowException">The name, the size or the room is wrong.</exception>
    public void Check(string name, long? bytes)
    {
        _ = folder.PathOf(name);
        files.DemandPlaceFor(name);
        DemandFit(name, written: 0, more: bytes ?? 0);
    }

    /// <exception cref="ShowException">It is refused. After this or any other exception, the stored shows are as they were.</exception>
    public StoredShow Store(string name, Stream source, CancellationToken cancellation)
    {
        _ = folder.PathOf(name);
        using var draft = new ShowDraft(folder);
        var bytes = Write(name, source, draft);
        var content = ReadThrough(name, draft.HiddenPath, cancellation);
        files.DemandPlaceFor(name);
        draft.Publish(name, replaces: true);
        return new StoredShow(name, bytes, content);
    }

    // Only decoding finds damage inside a compressed block, and that is better found now than in front of an audience.
    private static ShowContent ReadThrough(string name, string path, CancellationToken cancellation)
    {
        try
        {
            using var stream = File.OpenRead(path);
            using var reader = new FseqReader(stream);
            var header = reader.Header;
            var framesToDecode = header.Compression == FseqCompression.None ? 0 : header.FrameCount;
            Span<byte> lastChannel = stackalloc byte[1];
            for (var frame = 0; frame < framesToDecode; frame++)
            {
                cancellation.ThrowIfCancellationRequested();
                reader.Read(frame, header.ChannelEnd - 1, lastChannel);
            }

            return ShowContent.Of(header);
        }
        catch (UnreadableFileException fault)
        {
            throw new ShowException($"{name} was not stored. {fault.Message}");
        }
    }

    private long Write(string name, Stream source, ShowDraft draft)
    {
        var file = draft.Stream;
        var piece = new byte[PieceBytes];
        while (source.ReadAtLeast(piece, piece.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            // Asked every time, since a recording or another upload may be taking room too.
            DemandFit(name, file.Position, count);
            file.Write(piece, 0, count);
            if (file.Position % ShowDraft.BytesBetweenSyncs == 0)
            {
                draft.Sync();
            }
        }

        draft.Sync();
        return file.Position;
    }

    private void DemandFit(string name, long written, long more)
    {
        if (more > LargestBytes - written)
        {
            throw new ShowException(
                $"{name} is larger than {Wording.Bytes(LargestBytes)}. Save it from xLights with zstd compression, or in parts.",
                ShowFailure.TooLarge);
        }

        var room = folder.Room();
        if (more > room)
        {
            throw new ShowException(
                $"{name} does not fit: there is room for {Wording.Bytes(written + room)}. Delete a show first.", ShowFailure.NoRoom);
        }
    }
}
