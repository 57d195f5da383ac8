using System.Buffers;
using System.Buffers.Binary;
using ZstdSharp;

namespace PixelBridge.Formats.Fseq;

/// <summary>
/// The last block of a file that is being written. It is one zstd frame, as FPP needs, and whole zstd at every moment, although it grows.
/// </summary>
/// <remarks>
/// A zstd frame is a row of parts, each with a header of 3 bytes (RFC 8878, 3.1.1.2). The block ends with an empty part that is marked as
/// the last. More is written behind that, inside a skippable frame, which decoders pass over. Then one small write turns the end mark and
/// the skippable frame's header into empty parts, and so joins the two.
/// </remarks>
internal sealed class GrowingBlock(Stream file) : IDisposable
{
    private const int Level = 3;
    private const int SectorBytes = 512;
    private const int EmptyPartBytes = 3;
    private const uint SkippableMagic = 0x184D2A50;
    private const int SkippableHeaderBytes = 8;

    // The end mark, the skippable frame's header and one spare byte: as long as four empty parts.
    private const int JointBytes = 4 * EmptyPartBytes;

    private readonly Compressor _compressor = new(Level);
    private readonly byte[] _buffer = new byte[64 * 1024];
    private long _start;

    // Where the end mark lies that hides what has been written since.
    private long? _jointAt;

    /// <summary>The offset after the last byte written.</summary>
    public long End { get; private set; }

    public long Length => End - _start;

    public void Begin(long offset)
    {
        _compressor.ResetStream();
        _start = offset;
        _jointAt = null;
        End = offset;
    }

    /// <summary>Makes room for the joint, so that the block can take more after <see cref="Seal"/>.</summary>
    public void Reopen()
    {
        _jointAt = End - EmptyPartBytes;
        End = _jointAt.Value + JointBytes;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            Demand(_compressor.WrapStream(bytes, _buffer, out var consumed, out var written, isFinalBlock: false));
            Append(_buffer.AsSpan(0, written));
            bytes = bytes[consumed..];
        }
    }

    /// <summary>Writes all that the compressor holds, and an end mark.</summary>
    public void Seal()
    {
        OperationStatus status;
        do
        {
            status = Demand(_compressor.FlushStream(_buffer, out var written, isFinalBlock: false));
            Append(_buffer.AsSpan(0, written));
        }
        while (status != OperationStatus.Done);

        // A power cut may part a write between two sectors, so the next joint must lie in one.
        while (End % SectorBytes > SectorBytes - JointBytes)
        {
            Append([0, 0, 0]);
        }

        Append([1, 0, 0]);
        if (_jointAt + EmptyPartBytes is { } skippableAt)
        {
            Span<byte> header = stackalloc byte[SkippableHeaderBytes];
            BinaryPrimitives.WriteUInt32LittleEndian(header, SkippableMagic);
            BinaryPrimitives.WriteUInt32LittleEndian(header[4..], (uint)(End - skippableAt - SkippableHeaderBytes));
            WriteAt(skippableAt, header);
        }
    }

    /// <summary>Brings to light what was sealed last. The table must already give the block its new length.</summary>
    public void Join()
    {
        if (_jointAt is { } joint)
        {
            WriteAt(joint, stackalloc byte[JointBytes]);
        }
    }

    public void Dispose() => _compressor.Dispose();

    private static OperationStatus Demand(OperationStatus status) =>
        status == OperationStatus.InvalidData ? throw new IOException("The frames could not be compressed.") : status;

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.IsEmpty)
        {
            WriteAt(End, bytes);
            End += bytes.Length;
        }
    }

    private void WriteAt(long offset, ReadOnlySpan<byte> bytes)
    {
        file.Position = offset;
        file.Write(bytes);
    }
}
