using PixelBridge.Engine.Inputs.Framing;

namespace PixelBridge.Engine.Tests.Inputs.Framing;

/// <summary>Sequence numbers keep a boundary even where it is wrong. The open frame has one of a numbered sender's two universes.</summary>
internal sealed class BoundaryFinderTests
{
    private OpenFrame _frame;
    private BoundaryFinder _finder;

    [SetUp]
    public void OpenAFrame()
    {
        var zone = new Zone { Universes = 2 };
        var bunches = new Bunches(zone);
        _frame = new OpenFrame(zone) { ExpectedStreams = 2 };
        _finder = new BoundaryFinder(_frame, new WholeFrameTrust(), new SenderTiming(bunches), bunches);
        _frame.Add(new UniverseStream(2, new FakeLevels()), _frame.Number, TimeSpan.Zero);
    }

    [TestCase(new[] { true, true }, true)]
    [TestCase(new[] { true, true, true }, false)]
    [TestCase(new[] { true, true, false, true }, true)]
    public void A_silence_in_three_frames_in_a_row_is_no_longer_taken_for_a_stall(bool[] stalls, bool waits)
    {
        foreach (var hasStalled in stalls)
        {
            _frame.HasStalled = hasStalled;
            _finder.NoteFrameEnd();
        }

        Assert.That(_finder.MayBeStalled, Is.EqualTo(waits));
    }

    [Test]
    public void A_leader_that_comes_in_mid_frame_for_the_third_time_overrules_the_numbers()
    {
        var leader = new UniverseStream(1, new FakeLevels());
        var placements = Enumerable.Range(0, 3).Select(_ => _finder.Place(leader, _frame.Number, isLeader: true, isInStep: true)).ToList();
        Assert.That(placements, Is.EqualTo([Placement.OpenFrame, Placement.OpenFrame, Placement.NextFrameAtNewBoundary]));
    }
}
