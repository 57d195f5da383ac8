using System.Diagnostics;
using PixelBridge.Engine.Shows.Playing;

namespace PixelBridge.Tests.EndToEnd;

/// <summary>Stored shows through the real host. A pixel of SK9822 can be read off the wire: its brightness, green, red and blue.</summary>
internal sealed class StoredShowTests
{
    private const int StepMs = 25;
    private const string Counting = "counting.fseq";
    private const int ShowsBlue = 77;

    [Test]
    public async Task A_recording_of_a_console_puts_the_same_frames_on_the_wire()
    {
        await using var bridge = await RunningBridge.StartAsync(Output(pixels: 200, """ "Gamma": 2.2, "Reverse": true """));
        var looks = Enumerable.Range(1, 6).Select(Noise).ToList();
        await bridge.UntilAsync(() => Frames(bridge).Count == 1, "the console", () => bridge.Desk.Sacn(1, looks[0]));

        var recorder = bridge.Bridge.Recorder;
        var file = recorder.Start(file: null);
        foreach (var (index, look) in looks.Index())
        {
            await bridge.UntilAsync(() => Frames(bridge).Count > index, "the next look", () => bridge.Desk.Sacn(1, look));
            var longEnough = recorder.NowRecording!.Length + TimeSpan.FromMilliseconds(4 * StepMs);
            await bridge.UntilAsync(() => recorder.NowRecording!.Length >= longEnough, "it recorded", () => bridge.Desk.Sacn(1, look));
        }

        await recorder.StopAsync();
        var live = Frames(bridge);
        bridge.Desk.Sacn(1, looks[^1], options: Packets.Terminated);
        bridge.Devices[0].Transfers.Clear();
        bridge.Bridge.Player.Play(file, loop: true, ShowStarter.Web);

        await bridge.UntilAsync(() => string.Join(' ', Frames(bridge)).Contains(string.Join(' ', live)), "the recording, in order");
        Assert.That(live, Has.Count.EqualTo(6));
        Assert.That(Frames(bridge).Distinct(), Is.EquivalentTo(live));
    }

    [Test]
    public async Task A_console_takes_over_from_the_idle_show_and_hands_back_with_no_dark_frame()
    {
        await using var bridge = await StartWithShowAsync(
            Output(more: """ "OnStart": "Show", "OnLoss": "Show" """) + $$""" "Playback": { "Idle": "{{Counting}}" } """);
        await bridge.UntilAsync(() => FrameShown(bridge) > 3, "the show");
        await bridge.UntilAsync(() => Blues(bridge).Count(blue => blue == 200) >= 5, "the console", () => bridge.Desk.Sacn(1, [0, 0, 200]));
        bridge.Desk.Sacn(1, [0, 0, 200], options: Packets.Terminated);
        await bridge.UntilAsync(() => FrameShown(bridge) > 3, "the show again");

        Assert.That(WithoutRepeats(Blues(bridge)), Is.EqualTo([ShowsBlue, 200, ShowsBlue]));
    }

    [Test]
    public async Task A_console_starts_a_cue_by_its_channel_and_stops_it_by_ArtTrigger()
    {
        await using var bridge = await StartWithShowAsync(
            Output() + $$""" "Playback": { "Cues": ["{{Counting}}"], "Dmx": { "Universe": 9 }, "ArtTrigger": true } """);
        await bridge.UntilAsync(() => FrameShown(bridge) > 3, "the show", () => bridge.Desk.ArtNet(9, [1, 0]));
        Assert.That(bridge.Bridge.Player.NowPlaying?.Starter, Is.EqualTo(ShowStarter.Dmx));

        bridge.Desk.Send(bridge.Desk.ArtNetPort, ShowPackets.ArtTrigger(0));
        bridge.Desk.Send(bridge.Desk.ArtNetPort, ShowPackets.ArtTrigger(2));
        await bridge.UntilAsync(() => bridge.Bridge.Player.NowPlaying is null, "the stop");
        await bridge.UntilAsync(() => bridge.Log.Contains("An ArtTrigger asked for cue 2"), "the finding");
    }

    [Test]
    public async Task Two_bridges_join_a_player_in_mid_show_keep_in_step_and_go_dark_with_it()
    {
        var firstPort = FreePort.Udp();
        await using var first = await StartWithShowAsync(Remote(firstPort));
        var secondPort = FreePort.Udp();
        await using var second = await StartWithShowAsync(Remote(secondPort));
        var began = Stopwatch.GetTimestamp();

        // No bridge that played from the first frame could reach this before the test gave up.
        double Seconds() => 100 + Stopwatch.GetElapsedTime(began).TotalSeconds;
        int Frame() => (int)(Seconds() * 1000 / StepMs);
        bool IsInStep(RunningBridge bridge) => FrameShown(bridge) is { } shown && Math.Abs(shown - Frame()) <= 1;
        void SyncFirst() => first.Desk.Send(firstPort, ShowPackets.Sync(Counting, Frame(), Seconds()));
        void SyncBoth()
        {
            SyncFirst();
            first.Desk.Send(secondPort, ShowPackets.Sync(Counting, Frame(), Seconds()));
        }

        await first.UntilAsync(() => IsInStep(first), "the first in step", SyncFirst);
        var later = Frame() + 20;
        await second.UntilAsync(() => Frame() > later && IsInStep(first) && IsInStep(second), "both in step", SyncBoth);

        first.Desk.Send(firstPort, ShowPackets.Stop(Counting));
        first.Desk.Send(secondPort, ShowPackets.Blank());
        await first.UntilAsync(() => Blues(first)[^1] == 0 && Blues(second)[^1] == 0, "darkness");
    }

    private static string Output(int pixels = 1, string more = "") =>
        $$""" "Outputs": [{ "Device": "/dev/spidev0.0", "Chip": "SK9822", "Pixels": {{pixels}}, "Universe": 1, {{more}} }], """;

    private static string Remote(int port) => Output() + $$""" "Inputs": { "MultiSync": { "Enabled": true, "Port": {{port}} } } """;

    /// <summary>The show's red and green count its frames, for 200 s.</summary>
    private static Task<RunningBridge> StartWithShowAsync(string settings)
    {
        var show = new FseqFile([.. Enumerable.Range(0, 8000).Select(frame => new byte[] { (byte)(frame >> 8), (byte)frame, ShowsBlue })]);
        return RunningBridge.StartAsync(settings, addFiles: folder => show.Save(Path.Combine(folder, "shows", Counting)));
    }

    private static int? FrameShown(RunningBridge bridge) =>
        bridge.Devices[0].Transfers.LastOrDefault() is [_, _, _, _, _, var green, var red, ShowsBlue, ..] ? (red << 8) | green : null;

    private static List<int> Blues(RunningBridge bridge) => [.. bridge.Devices[0].Transfers.Select(transfer => (int)transfer[7])];

    private static List<string> Frames(RunningBridge bridge) => WithoutRepeats(bridge.Devices[0].Transfers.Select(Convert.ToHexString));

    private static List<T> WithoutRepeats<T>(IEnumerable<T> items)
    {
        var all = items.ToList();
        return [.. all.Where((item, index) => index == 0 || !Equals(item, all[index - 1]))];
    }

    private static byte[] Noise(int seed)
    {
        var bytes = new byte[600];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }
}
