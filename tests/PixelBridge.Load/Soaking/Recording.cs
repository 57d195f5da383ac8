using System.Buffers.Binary;
using System.Diagnostics;

namespace PixelBridge.Load.Soaking;

/// <summary>Has the bridge record the whole soak. Debian's zstd then decodes the file, and every frame is checked.</summary>
internal sealed class Recording(BridgeApi api, Show show)
{
    private const string Name = "soak.fseq";
    private const string Subject = "Frames in the recording";
    private const int PixelBytes = 3;

    // The spare output's channels follow these.
    private const int ShowBytes = Rig.Universes * Show.Pixels * PixelBytes;

    // Of an FSEQ 2 header.
    private const int HeaderBytes = 32;
    private const int DataOffsetAt = 4;
    private const int ChannelsAt = 10;
    private const int FramesAt = 14;
    private const int StepAt = 18;

    public Task StartAsync() => api.SendAsync(HttpMethod.Post, "/api/shows/record", $$"""{ "name": "{{Name}}" }""");

    public async Task<Row> StopAndCheckAsync()
    {
        if ((await api.StatusAsync())["recording"] is null)
        {
            return new Row(Subject, "It ended by itself", Holds: false);
        }

        await api.SendAsync(HttpMethod.Post, "/api/shows/record/stop", []);
        await using var file = await api.DownloadAsync(Name);
        var header = new byte[HeaderBytes];
        await file.ReadExactlyAsync(header);
        await file.ReadExactlyAsync(new byte[BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(DataOffsetAt)) - HeaderBytes]);
        var frames = await DecodeAsync(file, BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(ChannelsAt)));

        var sent = show.SentNs.Count - Soak.WarmUp;
        var whole = frames.Where(frame => frame.IsWhole && frame.Number >= Soak.WarmUp).Distinct().Count();
        var torn = frames.Where(frame => !frame.IsWhole).Select(frame => frame.Number);
        var row = new FrameCount(whole, sent, torn).ToRow(Subject, show);

        var stated = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(FramesAt));
        var lengthRatio = frames.Count * header[StepAt] / (sent * 1000.0 / Soak.FramesPerSecond);
        var isInOrder = frames.Zip(frames.Skip(1)).All(pair => pair.First.Number <= pair.Second.Number);
        var figures = $"{row.Figures}. The file has {frames.Count:N0} of {header[StepAt]} ms";
        figures += stated == frames.Count ? "" : $", but its header says {stated:N0}";
        figures += isInOrder ? "" : ", out of order";
        var isTrueLength = Math.Abs(lengthRatio - 1) <= 1 - Soak.LeastShare;
        return new Row(Subject, figures, row.Holds && stated == frames.Count && isInOrder && isTrueLength);
    }

    private static async Task<List<RecordedFrame>> DecodeAsync(Stream blocks, int channels)
    {
        using var zstd = Process.Start(new ProcessStartInfo("zstd", "-d") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        var feeding = FeedAsync(blocks, zstd.StandardInput.BaseStream);
        List<RecordedFrame> frames = [];
        var levels = new byte[channels];
        while (await zstd.StandardOutput.BaseStream.ReadAtLeastAsync(levels, channels, throwOnEndOfStream: false) == channels)
        {
            frames.Add(Read(levels.AsSpan(0, ShowBytes)));
        }

        await feeding;
        await zstd.WaitForExitAsync();
        return zstd.ExitCode == 0 ? frames : throw new IOException("zstd could not decode the recording.");
    }

    private static async Task FeedAsync(Stream blocks, Stream input)
    {
        await blocks.CopyToAsync(input);
        input.Close();
    }

    private static RecordedFrame Read(ReadOnlySpan<byte> levels) =>
        new((levels[0] << 16) | (levels[1] << 8) | levels[2], levels[PixelBytes..].SequenceEqual(levels[..^PixelBytes]));

    private readonly record struct RecordedFrame(int Number, bool IsWhole);
}
