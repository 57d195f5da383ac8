using PixelBridge.Engine.Network;
using PixelBridge.Engine.Shows;
using PixelBridge.Engine.Shows.Control;
using static PixelBridge.Tests.Support.ShowPackets;

namespace PixelBridge.Engine.Tests.Shows.Control;

/// <summary>Two bridges and one FPP player on fake time, from the packets to the looks.</summary>
internal sealed class InStepTests
{
    private const string Song = "song.fseq";
    private const int Frames = 1200;
    private const int StepMs = 25;

    [TestCase(1.0)]
    [TestCase(0.995, Description = "A player that follows a sound card runs fast or slow.")]
    [TestCase(1.005)]
    public void Two_bridges_stay_within_a_frame_of_the_player_though_one_joins_late_and_packets_are_lost_and_delayed(double pace)
    {
        using var folder = new ScratchFolder();
        var shows = new ShowFolder(folder.Path);

        // Each bridge has a pixel of its own, whose red and green count the frames.
        var song = FseqFile.Of(Frames, 6, (frame, channel) => (channel % 3) switch { 0 => frame >> 8, 1 => frame, _ => channel });
        song.Save(shows.PathOf(Song));
        var early = Remote(shows, firstChannel: 1);
        var late = Remote(shows, firstChannel: 4);
        late.Wait(1234.5);
        const int LateJoinsAt = 400;
        var dice = new Random(1);
        var frameMs = StepMs * pace;

        early.Desk.Send(Protocol.MultiSync, Open(Song));
        for (var frame = 0; frame < Frames; frame++)
        {
            var packet = frame == 0 ? Start(Song) : Sync(Song, frame, frame * StepMs / 1000.0);
            var isSent = frame % (frame <= 32 ? 4 : 10) == 0;
            foreach (var (bridge, joinsAt) in new[] { (early, 0), (late, LateJoinsAt) })
            {
                var delayMs = dice.NextDouble() * 10;
                var isHeard = frame == joinsAt || (frame > joinsAt && isSent && dice.Next(5) > 0);
                bridge.Wait(delayMs);
                if (isHeard)
                {
                    bridge.Desk.Send(Protocol.MultiSync, packet);
                }

                bridge.Wait(frameMs - delayMs);
            }

            Assert.That(FrameOn(early), Is.EqualTo(frame).Within(1));
            if (frame >= LateJoinsAt)
            {
                Assert.That(FrameOn(late), Is.EqualTo(frame).Within(1).And.EqualTo(FrameOn(early)).Within(1));
            }
        }

        Assert.That((early.Shown()![2], late.Shown()![2]), Is.EqualTo((2, 5)));
        Assert.That(late.Posted, Has.Count.LessThanOrEqualTo(Frames - LateJoinsAt));
    }

    [Test]
    public void Two_songs_join_with_no_dark_frame_and_a_blank_darkens_at_once()
    {
        using var folder = new ScratchFolder();
        var shows = new ShowFolder(folder.Path);
        FseqFile.Of(40, 3, (_, _) => 1).Save(shows.PathOf("a.fseq"));
        FseqFile.Of(40, 3, (_, _) => 2).Save(shows.PathOf("b.fseq"));
        var bridge = Remote(shows, firstChannel: 1);

        (byte[], int)[] packets = [(Start("a.fseq"), 1000), (Stop("a.fseq"), 50), (Open("b.fseq"), 100), (Start("b.fseq"), 500)];
        foreach (var (packet, pauseMs) in packets)
        {
            bridge.Desk.Send(Protocol.MultiSync, packet);
            bridge.Wait(pauseMs);
        }

        Assert.That(bridge.Looks.Select(look => (int)look[0]).Distinct(), Is.EqualTo([1, 2]));
        bridge.Desk.Send(Protocol.MultiSync, Blank());
        bridge.Wait(1);
        Assert.That(bridge.Shown(), Is.EqualTo(new byte[3]));
    }

    private static int FrameOn(Stage bridge) => bridge.Shown() is [var high, var low, _] ? (high << 8) | low : int.MinValue;

    private static Stage Remote(ShowFolder shows, int firstChannel)
    {
        var playback = $$""" "Playback": { "FirstChannel": {{firstChannel}} } """;
        var stage = new Stage(Stage.Output(), """ "MultiSync": { "Enabled": true } """, more: playback, shows: shows);
        stage.Dispatcher.ShowCommands =
            new ShowControl(stage.Runner.Player, () => stage.Running.Plan, _ => null, new ControlledBridge(), stage.Clock);
        return stage;
    }
}
