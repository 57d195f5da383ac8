using System.IO.Compression;
using System.Text;

namespace PixelBridge.Tests.Support;

/// <summary>Builds FSEQ files from the format's description. It shares no code with the product.</summary>
internal sealed record FseqFile(IReadOnlyList<byte[]> Frames)
{
    public const int Raw = 0;
    public const int Zstd = 1;
    public const int Zlib = 2;

    public int Version { get; init; } = 2;

    public int StepMs { get; init; } = 25;

    /// <summary>Version 1 is always raw.</summary>
    public int Compression { get; init; } = Raw;

    public int FramesPerBlock { get; init; } = 10;

    /// <summary>Entries of length 0, after each block's own.</summary>
    public int SpareEntries { get; init; }

    /// <summary>Where the bytes of a frame belong, with channels from 0.</summary>
    public (int First, int Count)[] Ranges { get; init; } = [];

    public (string Code, string Text)[] Variables { get; init; } = [];

    /// <summary>Stands in for the compressor.</summary>
    public Func<byte[], byte[]>? Pack { get; init; }

    /// <summary>A show whose levels are <paramref name="level"/>(frame, channel), both from 0.</summary>
    public static FseqFile Of(int frames, int channels, Func<int, int, int> level) =>
        new([.. Enumerable.Range(0, frames).Select(frame => Enumerable.Range(0, channels).Select(at => (byte)level(frame, at)).ToArray())]);

    /// <summary>A zstd frame of stored blocks (RFC 8878), which does not state its size.</summary>
    public static byte[] StoredZstd(byte[] data, int windowLog = 17)
    {
        List<byte> frame = [0x28, 0xB5, 0x2F, 0xFD, 0, (byte)((windowLog - 10) << 3)];
        foreach (var chunk in data.Chunk(1 << 16))
        {
            frame.AddRange([.. Number(chunk.Length << 3, 3), .. chunk]);
        }

        return [.. frame, 1, 0, 0];
    }

    public void Save(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, ToBytes());
    }

    public byte[] ToBytes()
    {
        var isCompressed = Version == 2 && Compression != Raw;
        var blocks = Frames.Chunk(FramesPerBlock).Select(frames => frames.SelectMany(frame => frame).ToArray()).ToList();
        var table = new List<byte>();
        for (var index = 0; isCompressed && index < blocks.Count; index++)
        {
            blocks[index] = Compress(blocks[index]);
            table.AddRange([.. Number(index * FramesPerBlock, 4), .. Number(blocks[index].Length, 4), .. new byte[8 * SpareEntries]]);
        }

        var entries = table.Count / 8;
        byte[] ranges = [.. Ranges.SelectMany(range => Number(range.First, 3).Concat(Number(range.Count, 3)))];
        byte[] ofVersion = Version == 1
            ? [0, 0, 0, 0, 1, 2, 0, 0]
            : [(byte)((entries >> 8 << 4) | Compression), (byte)entries, (byte)Ranges.Length, 0, .. new byte[8], .. table, .. ranges];
        byte[] variables = [.. Variables.SelectMany(each => Variable(each.Code, each.Text))];
        var variablesAt = 20 + ofVersion.Length;
        var padding = new byte[-(variablesAt + variables.Length) & 3];
        return
        [
            .. "PSEQ"u8, .. Number(variablesAt + variables.Length + padding.Length, 2), 0, (byte)Version, .. Number(variablesAt, 2),
            .. Number(Frames[0].Length, 4), .. Number(Frames.Count, 4), (byte)StepMs, 0,
            .. ofVersion, .. variables, .. padding, .. blocks.SelectMany(block => block),
        ];
    }

    private static byte[] Number(int value, int bytes) => [.. Enumerable.Range(0, bytes).Select(index => (byte)(value >> (8 * index)))];

    private static byte[] Variable(string code, string text)
    {
        var bytes = Encoding.UTF8.GetBytes($"{code}{text}\0");
        return [.. Number(bytes.Length + 2, 2), .. bytes];
    }

    private byte[] Compress(byte[] block)
    {
        if (Pack is not null)
        {
            return Pack(block);
        }

        if (Compression == Zstd)
        {
            return StoredZstd(block);
        }

        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(block);
        }

        return packed.ToArray();
    }
}
