using PixelBridge.Engine.Inputs.Ddp;
using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>An output's feed and its sources. DDP has it only while none of its universes has a sender.</summary>
internal sealed class PatchedOutput
{
    private readonly UniverseChannels _universes;

    // The same output at another length, until this one has taken its place.
    private PatchedOutput? _resized;

    /// <param name="earlier">The same output in the earlier patch, if it was there.</param>
    public PatchedOutput(OutputPlan plan, Func<int, Universe> universeOf, OutputMeter meter, PatchedOutput? earlier, TimeSpan now)
    {
        _resized = earlier?.StartsTheSameAs(plan) == true ? earlier : null;
        var dimmer = new UniverseChannels(plan.MasterDimmer is { } channel ? [channel] : [], universeOf);
        _universes = new UniverseChannels(plan.Runs, universeOf);
        Ddp = new DdpChannels(plan.Strip.InputBytes);
        Feed = new Feed(plan, new FeedSources([_universes, Ddp], dimmer), meter, now);
    }

    public Feed Feed { get; }

    public DdpChannels Ddp { get; }

    public bool IsFedByDdp(TimeSpan now) => Ddp.IsLive(now) && !_universes.IsLive(now);

    public bool ReadsTheSameAs(OutputPlan next) => StartsTheSameAs(next) && next.Runs.SequenceEqual(Feed.Plan.Runs);

    /// <summary>On the frame thread: takes up a plan that it <see cref="ReadsTheSameAs"/>.</summary>
    public void Follow(OutputPlan plan, TimeSpan now)
    {
        Feed.Plan = plan;
        Ddp.MoveTo(plan.DdpDestination, plan.DdpOffset);
        if (_resized is { } earlier)
        {
            _resized = null;
            ContinueFrom(earlier, now);
        }
    }

    private bool StartsTheSameAs(OutputPlan next)
    {
        var plan = Feed.Plan;
        return next.Strip.ReadsInputLike(plan.Strip)
            && next.MasterDimmer == plan.MasterDimmer
            && next.Runs.Zip(plan.Runs).All(runs => runs.First.StartsWhere(runs.Second));
    }

    private void ContinueFrom(PatchedOutput earlier, TimeSpan now)
    {
        if (!earlier.Feed.HasLook)
        {
            return;
        }

        Feed.ContinueFrom(earlier.Feed);
        Ddp.ContinueFrom(earlier.Ddp);

        // The levels of a sender that has gone are no new frame.
        if (!_universes.IsLive(now))
        {
            _universes.MarkRead();
        }
    }
}
