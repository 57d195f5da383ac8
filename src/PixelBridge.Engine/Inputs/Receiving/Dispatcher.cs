using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Network;

namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>Everything between a datagram and the outputs' mailboxes. One thread owns it, so it needs no locks.</summary>
internal sealed class Dispatcher : IDatagramSink
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan AnimationInterval = TimeSpan.FromMilliseconds(20);

    // Long enough for a sender's other universes to say the same, so that they change hands in one frame.
    private static readonly TimeSpan HandOverDelay = TimeSpan.FromMilliseconds(10);

    private static readonly TimeSpan SilenceBetweenBursts = TimeSpan.FromMilliseconds(2);

    private readonly ShowClock _clock;
    private readonly ArtNetInput _artNet;
    private readonly SacnInput _sacn;
    private readonly MultiSyncInput _multiSync;
    private bool _isHandingOver;

    public Dispatcher(ShowClock clock, Patch patch)
    {
        _clock = clock;
        Patch = patch;
        _artNet = new ArtNetInput(this);
        _sacn = new SacnInput(this);
        _multiSync = new MultiSyncInput(this);
        Ddp = new DdpInput(this);
    }

    public Patch Patch { get; set; }

    public SenderTable Senders { get; } = new();

    public PacketCounters Counters { get; } = new();

    public UnpatchedTable Unpatched { get; } = new();

    public AnnouncementTable Announcements { get; } = new();

    public DdpInput Ddp { get; }

    /// <summary>Of the current datagram. A silence ends there, however long the datagram then waited to be read.</summary>
    public TimeSpan ArrivedAt { get; private set; }

    /// <summary>When the first datagram after the last silence arrived. A sender that never pauses makes one endless burst.</summary>
    public TimeSpan BurstBeganAt { get; private set; }

    /// <summary>Takes the packets that ask for an answer or a change of settings.</summary>
    public IDatagramSink? Queries { get; set; }

    /// <summary>Takes the packets that start and stop shows, and MultiSync's discovers.</summary>
    public IDatagramSink? ShowCommands { get; set; }

    /// <summary>Its frames are posted when they are due, as the senders' are.</summary>
    public IStandIn? StandIn { get; set; }

    /// <summary>Whether the interface with this index had no cable when it was last looked at.</summary>
    public Func<int, bool> IsLinkDown { get; init; } = _ => false;

    /// <summary>When a frame ends for want of packets, or the stand-in's is due. Empty the sockets, then <see cref="Expire"/>.</summary>
    public TimeSpan FrameDeadline
    {
        get
        {
            var deadline = ShowClock.Min(Ddp.Deadline, StandIn?.Deadline ?? ShowClock.Never);
            foreach (var sender in Senders.All)
            {
                foreach (var framer in sender.Framers)
                {
                    deadline = ShowClock.Min(deadline, framer.Deadline);
                }
            }

            return deadline;
        }
    }

    /// <summary>Under this patch, to all sync groups.</summary>
    public long FramesPosted
    {
        get
        {
            var frames = 0L;
            foreach (var group in Patch.Groups)
            {
                frames += group.FramesPosted;
            }

            return frames;
        }
    }

    /// <summary>When to call <see cref="Sweep"/>, once the sockets are empty.</summary>
    public TimeSpan NextSweep { get; set; }

    public void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt = null)
    {
        var now = _clock.Now;
        if (origin.Admission != Admission.Admitted)
        {
            Counters.CountNotAdmitted(new Arrival(protocol, origin, now));
            return;
        }

        NoteArrival(arrivedAt is { } timestamp ? _clock.At(timestamp) : now);
        Counters.Count(protocol, origin, now);
        switch (protocol)
        {
            case Protocol.ArtNet:
                _artNet.Receive(datagram, origin, now);
                break;
            case Protocol.Sacn:
                _sacn.Receive(datagram, origin, now);
                break;
            case Protocol.Ddp:
                Ddp.Receive(datagram, origin, now);
                break;
            case Protocol.MultiSync:
                _multiSync.Receive(datagram, origin, arrivedAt);
                break;
        }
    }

    /// <summary>Hands a source's levels to its framer, to wait for a sync packet or for the rest of the frame.</summary>
    public void Deliver(Source source, ReadOnlySpan<byte> slots, TimeSpan now)
    {
        source.LastHeard = now;
        source.Sender.LastHeard = now;
        source.Sender.Packets++;
        source.Sender.Sync.NoteLevels(source, slots);
        if (source.Sender.Sync.Holds(source, ArrivedAt))
        {
            source.Framer.HoldForSync(source.Stream, slots, ArrivedAt, now);
        }
        else if (!source.Framer.Accept(source.Stream, slots, ArrivedAt, now))
        {
            Counters.Count(Refusal.Duplicate);
        }
    }

    /// <summary>Judges a packet by its sequence number, and counts those that it shows to be lost.</summary>
    /// <param name="step">From the source's last number, by the protocol's arithmetic.</param>
    /// <param name="repeats">Whether the packet says the same as the last.</param>
    /// <returns>False for a packet that is a duplicate or late.</returns>
    public bool TakeSequence(Source source, byte number, int step, bool repeats)
    {
        if (source.Sequence.Judge(number, step, repeats, ArrivedAt, source.Sender.ComesInBunches) is { } refusal)
        {
            Counters.Count(refusal);
            return false;
        }

        // A jump backwards, or to 0 or 1, is a count that has begun again. One missing number is loss only if others have been too.
        var longestStepToZero = source.Sender.LostPackets > 0 ? 2 : 1;
        var hasBegunAgain = step < 0 || (number <= 1 && step > longestStepToZero);
        var lost = source.Stream.Sequence.NoteStep(hasBegunAgain ? 0 : step);
        source.Sender.LostPackets += lost;
        Counters.LostPackets += lost;
        return true;
    }

    /// <summary>Brings the next sweep forward, because a universe is about to change hands or a pattern has begun to move.</summary>
    public void SweepSoon(TimeSpan now)
    {
        if (!_isHandingOver)
        {
            _isHandingOver = true;
            NextSweep = now + HandOverDelay;
        }
    }

    /// <summary>Ends the frames whose deadline has passed.</summary>
    public void Expire(TimeSpan now)
    {
        Ddp.Expire(now);
        foreach (var sender in Senders.All)
        {
            foreach (var framer in sender.Framers)
            {
                if (now >= framer.Deadline)
                {
                    framer.Expire(now);
                }
            }
        }

        if (now >= StandIn?.Deadline)
        {
            AdvanceStandIn(now);
        }
    }

    /// <summary>Applies the slow timeouts, and moves fades and test patterns on.</summary>
    public void Sweep(TimeSpan now)
    {
        foreach (var universe in Patch.Universes)
        {
            universe.Sweep(now);
            NoticeSyncLoss(universe, now);
        }

        Senders.DropIdle();
        var isAnimating = false;
        foreach (var group in Patch.Groups)
        {
            isAnimating |= group.Sweep(now);
        }

        AdvanceStandIn(now);
        _isHandingOver = false;
        NextSweep = now + (isAnimating ? AnimationInterval : SweepInterval);
    }

    private static void NoticeSyncLoss(Universe universe, TimeSpan now)
    {
        foreach (var source in universe.Sources)
        {
            if (source.Stream.IsSynchronised && !source.Sender.Sync.Holds(source, now))
            {
                source.Framer.StopWaitingForSync(source.Stream, now);
            }
        }
    }

    private void NoteArrival(TimeSpan arrivedAt)
    {
        if (arrivedAt - ArrivedAt >= SilenceBetweenBursts)
        {
            BurstBeganAt = arrivedAt;
        }

        ArrivedAt = arrivedAt;
    }

    private void AdvanceStandIn(TimeSpan now)
    {
        if (StandIn?.Advance(now) == true)
        {
            foreach (var group in Patch.Groups)
            {
                group.Publish(now);
            }
        }
    }
}
