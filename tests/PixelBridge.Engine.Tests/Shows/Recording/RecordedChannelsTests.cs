using PixelBridge.Engine.Looks;

namespace PixelBridge.Engine.Tests.Shows.Recording;

internal sealed class RecordedChannelsTests : RecordingTests
{
    private static readonly string ThreeGroups =
        string.Join(',', Enumerable.Range(1, 3).Select(number => Stage.Output(first: number, more: $""" "SyncGroup": "g{number}" """)));

    [TestCase("123", 0.1)]
    [TestCase("321", 0.1)]
    [TestCase("231", 3)]
    [TestCase("123", 25.0 / 3)]
    public void Sync_groups_of_one_console_are_recorded_in_whole_frames(string order, double spacingMs)
    {
        for (var joinsAt = 30; joinsAt < 33; joinsAt++)
        {
            Rig = Start(ThreeGroups);
            Play(Enumerable.Range(0, 330), packet => (packet / 3 * 25) + (packet % 3 * spacingMs), packet =>
            {
                _ = packet == joinsAt ? Recorder.Start($"{joinsAt}.fseq") : null;
                Send(packet / 3, universe: order[packet % 3] - '0');
            });
            Stop();

            var whole = Enumerable.Range(10, 100).Select(number => (byte[])[.. Pixel(number), .. Pixel(number), .. Pixel(number)]);
            Assert.That(Folder.Read($"{joinsAt}.fseq").Frames, Is.EqualTo(whole));
        }
    }

    [Test]
    public void A_stall_between_two_groups_tears_no_frame([Values(1, 2)] int groupsBefore, [Values(12, 24, 60)] int stallMs)
    {
        Record(ThreeGroups);
        Play(
            Enumerable.Range(0, 150),
            packet => Math.Max(packet / 3 * 25, packet >= 60 + groupsBefore ? 500 + stallMs : 0),
            packet => Send(packet / 3, universe: 1 + (packet % 3)));
        Stop();

        var whole = Enumerable.Range(0, 50).Select(number => (byte[])[.. Pixel(number), .. Pixel(number), .. Pixel(number)]);
        Assert.That(Folder.Read(File).Frames, Is.EqualTo(whole));
    }

    [Test]
    public void A_second_stall_soon_after_the_first_tears_no_frame([Values(1, 2, 3)] int framesLater)
    {
        Record(ThreeGroups);
        Play(
            Enumerable.Range(0, 150),
            packet => (packet / 3 * 25) + (packet % 3 > 0 && (packet / 3 == 20 || packet / 3 == 20 + framesLater) ? 22 : 0),
            packet => Send(packet / 3, universe: 1 + (packet % 3)));
        Stop();

        var whole = Enumerable.Range(0, 50).Select(number => (byte[])[.. Pixel(number), .. Pixel(number), .. Pixel(number)]);
        Assert.That(Folder.Read(File).Frames, Is.EqualTo(whole));
    }

    [Test]
    public void Another_sender_in_a_stall_between_two_groups_tears_no_frame([Values(1, 2, 3)] int otherFrames)
    {
        var console = Enumerable.Range(0, 200).Select(packet =>
            (Ms: (packet / 2 * 25.0) + (packet == 101 ? 20 : 0), Number: packet / 2, Universe: 1 + (packet % 2)));
        var other = Enumerable.Range(0, otherFrames).Select(number => (Ms: 1260.0 + (number * 3), Number: number, Universe: 3));

        var frames = RecordTwoSenders([.. console, .. other]);
        Assert.That(frames.Select(frame => NumberOf(frame[3..])), Is.EqualTo(frames.Select(NumberOf)));
        Assert.That(Changes(frames.ConvertAll(NumberOf)), Is.EqualTo(Enumerable.Range(0, 100)));
        Assert.That(NumberOf(frames[^1][6..]), Is.EqualTo(otherFrames - 1));
    }

    [Test]
    public void A_slower_sender_costs_the_console_no_frame([Values(20, 30)] int rate, [Values(0.05, 5, 12, 20)] double phaseMs)
    {
        var console = Enumerable.Range(0, 1600).Select(packet =>
            (Ms: (packet / 2 * 25) + (packet % 2 * 0.1), Number: packet / 2, Universe: 1 + (packet % 2)));
        var other = Enumerable.Range(0, 10 * rate).Select(number =>
            (Ms: 5000 + phaseMs + (number * 1000.0 / rate), Number: number, Universe: 3));

        var frames = RecordTwoSenders([.. console, .. other]);
        Assert.That(frames.Select(NumberOf), Is.EqualTo(Enumerable.Range(0, 800)));
        Assert.That(frames.Select(frame => NumberOf(frame[3..])), Is.EqualTo(Enumerable.Range(0, 800)));
        Assert.That(Changes(frames.ConvertAll(frame => NumberOf(frame[6..]))), Is.EqualTo(Enumerable.Range(0, 10 * rate)));
        Assert.That(Findings, Is.Empty);
    }

    [Test]
    public void Changes_in_different_groups_keep_their_own_times()
    {
        Record(ThreeGroups);
        Play(Enumerable.Range(1, 90), number => number * 25, number => Send(number, universe: 1 + (number % 3)));
        Stop();

        var newest = Folder.Read(File).Frames.Select(frame => frame.Max());
        Assert.That(newest, Is.EqualTo(Enumerable.Range(1, 90)));
    }

    [Test]
    public void Outputs_lie_end_to_end_from_the_first_channel_whatever_feeds_them()
    {
        Record($"{Stage.Output(first: 9)}, {Stage.Output(first: 2)}", more: """ "Playback": { "FirstChannel": 3 } """);
        Rig.Desk.Ddp(0, [1, 2, 3, 4, 5, 6], push: true);
        Rig.Wait(500);
        Rig.Desk.Sacn(2, [7, 8, 9]);
        Rig.Wait(2000);
        Stop();

        var frames = Folder.Read(File).Frames;
        Assert.That(frames[0], Is.EqualTo(new byte[] { 0, 0, 1, 2, 3, 4, 5, 6 }));
        Assert.That(frames[^1], Is.EqualTo(new byte[] { 0, 0, 1, 2, 3, 7, 8, 9 }));
    }

    [Test]
    public void Overrides_and_masters_are_not_recorded()
    {
        Record(Stage.Output(more: """ "MasterDimmer": { "Universe": 1, "Channel": 4 } """));
        Rig.Runner.SetGrandMaster(10);
        Rig.Override(null, new LookOverride(Pattern.Blackout, null));
        Play(Enumerable.Range(1, 20), number => number * 25, number => Rig.Desk.ArtNet(1, [.. Pixel(number), 0]));

        Assert.That(StopAndRead().Numbers, Is.EqualTo(Enumerable.Range(1, 20)));
    }

    [Test]
    public void The_tap_allocates_nothing()
    {
        Record(Stage.Output());
        var tap = Rig.Running.Outputs[0].Feed.Tap!;
        var pixel = Pixel(1);
        var before = 0L;
        for (var frame = 0; frame < 2000; frame++)
        {
            before = frame == 10 ? GC.GetAllocatedBytesForCurrentThread() : before;
            tap.Take(pixel, sender: null, TimeSpan.FromMilliseconds(25), TimeSpan.FromMilliseconds(frame * 25));
            tap.Sweep(TimeSpan.FromMilliseconds(frame * 25));
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Stop();
        Assert.That(Rig.Running.Outputs[0].Feed.Tap, Is.Null);
    }

    /// <summary>Universe 3 comes by sACN, and so from another sender than the rest.</summary>
    private List<byte[]> RecordTwoSenders(List<(double Ms, int Number, int Universe)> packets)
    {
        Record(ThreeGroups);
        Rig.Wait(2000);
        var inOrder = packets.OrderBy(packet => packet.Ms).ToList();
        Play(Enumerable.Range(0, inOrder.Count), index => inOrder[index].Ms, index =>
        {
            var (_, number, universe) = inOrder[index];
            if (universe == 3)
            {
                Rig.Desk.Sacn(universe, Pixel(number));
            }
            else
            {
                Send(number, universe);
            }
        });
        Stop();
        return Folder.Read(File).Frames;
    }
}
