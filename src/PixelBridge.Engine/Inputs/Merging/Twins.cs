using PixelBridge.Engine.Common;
using PixelBridge.Engine.Network;
using PixelBridge.Protocols.Sacn;

namespace PixelBridge.Engine.Inputs.Merging;

/// <summary>
/// One CID at two addresses is one console on two networks, or two copies of a program that gives them all the same CID. Only the
/// looks tell which. Sources that send the same ones are twins: the one that is ahead is merged, and the others stand by for it.
/// </summary>
internal static class Twins
{
    // A console counts on while one of its addresses is silent, at up to 60 frames a second and with 0xDD packets between.
    private const int FastestFrameRate = 60;
    private const int SpareSteps = 3;

    /// <summary>Call when a source's levels have been committed, before they are merged.</summary>
    /// <param name="isFirstLook">Whether it had no levels before.</param>
    public static void Compare(Source source, bool isFirstLook, TimeSpan now)
    {
        if (source.StandsByFor is { } lead)
        {
            CompareWithLead(source, lead, now);
            return;
        }

        foreach (var other in source.Universe.Sources)
        {
            if (other.StandsByFor == source && other.Looks.Has(source.Looks.Latest, now))
            {
                other.LastAgreed = now;
            }
            else if (MayBeTwins(source, other) && (Echoes(source, other, now) || (isFirstLook && CarriesOn(source, other, now))))
            {
                Join(source, other, now);
                return;
            }
        }
    }

    /// <summary>Call when a source has gone. One of those that stood by for it takes its place.</summary>
    public static void Replace(Source gone)
    {
        foreach (var other in gone.Universe.Sources)
        {
            if (other.StandsByFor == gone)
            {
                HandOver(gone, other, other.LastAgreed);
                return;
            }
        }
    }

    private static bool MayBeTwins(Source source, Source other) =>
        other != source
        && other is { Protocol: Protocol.Sacn, HasLevels: true, StandsByFor: null }
        && source.Protocol == Protocol.Sacn
        && source.Sender.Key.Cid == other.Sender.Key.Cid
        && source.Sender.Name.SequenceEqual(other.Sender.Name);

    // Any two idle machines send darkness, so that alone proves nothing.
    private static bool Echoes(Source source, Source other, TimeSpan now) =>
        other.Looks.Has(source.Looks.Latest, now) && (source.Levels.ContainsAnyExcept((byte)0) || StepFrom(other, source) == 0);

    private static bool CarriesOn(Source source, Source other, TimeSpan now) =>
        source.Priority == other.Priority && CountsOn(source, other, now);

    private static bool CountsOn(Source source, Source other, TimeSpan now)
    {
        var longestStep = SpareSteps + ((now - other.LastHeard).TotalSeconds * FastestFrameRate);
        var step = StepFrom(other, source);
        return step > 0 && step <= longestStep;
    }

    // The newcomer stands by, since it may still be waiting for its per-address priorities.
    private static void Join(Source one, Source other, TimeSpan now)
    {
        var sources = one.Universe.Sources;
        if (Array.IndexOf(sources, one) < Array.IndexOf(sources, other))
        {
            HandOver(other, one, now);
        }
        else
        {
            HandOver(one, other, now);
        }
    }

    private static void CompareWithLead(Source standby, Source lead, TimeSpan now)
    {
        if (lead.Looks.Has(standby.Looks.Latest, now))
        {
            standby.LastAgreed = now;
        }

        if (lead.LastCommitted - standby.LastAgreed > LookHistory.Span)
        {
            standby.StandsByFor = null;
        }
        else if (IsAhead(standby, lead, now) && (standby.SlotPriorities is not null || lead.SlotPriorities is null))
        {
            standby.HeldBackUntil = lead.HeldBackUntil;
            HandOver(lead, standby, standby.LastAgreed);
        }
    }

    private static bool IsAhead(Source standby, Source lead, TimeSpan now)
    {
        if (standby.Looks.ChangedAt < lead.Looks.ChangedAt)
        {
            return false;
        }

        // A chase comes back to the same looks, so there only the count tells the next frame from an old one.
        var followsOn = standby.Looks.Previous == lead.Looks.Latest;
        if (lead.Looks.Has(standby.Looks.Latest, now))
        {
            return followsOn && CountsOn(standby, lead, now);
        }

        // Looks are remembered only since the two met, so at first one that seems new may be an old step of a chase too.
        var haveJustMet = now - ShowClock.Max(standby.FirstHeard, lead.FirstHeard) < LookHistory.Span;
        var isNextLook = followsOn && (!haveJustMet || CountsOn(standby, lead, now));
        return isNextLook || now - lead.LastHeard > SourceLoss.LongestFrame;
    }

    private static void HandOver(Source from, Source to, TimeSpan lastAgreed)
    {
        foreach (var source in from.Universe.Sources)
        {
            if (source.StandsByFor == from)
            {
                source.StandsByFor = to;
            }
        }

        to.StandsByFor = null;
        from.StandsByFor = to;
        from.LastAgreed = lastAgreed;
    }

    private static int StepFrom(Source from, Source to) => SacnSequence.Step(from.Sequence.Last, to.Sequence.Last);
}
