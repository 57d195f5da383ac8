using PixelBridge.Engine.Outputs;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Looks;

/// <summary>
/// Decides when one output shows the stand-in in place of its feed. The two never share a buffer, so no frame can mix them.
/// </summary>
internal sealed class StandInLook(IStandIn standIn)
{
    private long _version;
    private bool _hasEnded;

    public bool IsShown { get; private set; }

    public ushort Level { get; private set; }

    public bool WantsIdle(Feed feed, TimeSpan now)
    {
        if (!IsShown)
        {
            return feed.IsIdle && feed.IdleLook == IdleLook.Show;
        }

        // It has no sender's look to hold, so no delay applies: not after another show, and not in the feed of a new patch.
        var isItsChoice = feed.State == OutputState.Waiting ? feed.Plan.WantsIdleShow : feed.IdleLook == IdleLook.Show;
        return isItsChoice && !feed.HasSender(now);
    }

    /// <returns>Whether it has a new frame, or has come or gone.</returns>
    public bool Update(Feed feed, TimeSpan now)
    {
        var wasShown = IsShown;
        IsShown = !_hasEnded && standIn.Reach switch
        {
            StandInReach.AllOutputs => !feed.HasSender(now),
            StandInReach.IdleOutputs => WantsIdle(feed, now),
            _ => false,
        };

        // A feed that has no look is left without one as long as it can be, so that it gathers its first.
        var hasCome = IsShown && !wasShown;
        var hasGone = wasShown && !IsShown;
        if ((hasCome && feed.HasLook) || (hasGone && !_hasEnded && !feed.HasSender(now)))
        {
            feed.Rest(now);
        }

        if (!IsShown)
        {
            return hasGone;
        }

        var isNew = hasCome || _version != standIn.Version;
        _version = standIn.Version;
        Level = feed.LiveDimmerLevel(now);
        return isNew;
    }

    /// <summary>Gives way for good, to the look that the feed was given for the stop.</summary>
    public void End() => _hasEnded = true;

    public void CopyTo(Feed feed, Mailbox.Look look) => standIn.CopyTo(feed.Plan, look.Channels);
}
