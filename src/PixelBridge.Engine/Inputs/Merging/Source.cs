using PixelBridge.Engine.Common;
using PixelBridge.Engine.Inputs.Framing;
using PixelBridge.Engine.Network;
using PixelBridge.Protocols;

namespace PixelBridge.Engine.Inputs.Merging;

/// <summary>One sender's stream on one universe. Levels wait in a back buffer until the sender's frame is whole.</summary>
internal sealed class Source : ILevelBuffer
{
    // E1.31 6.7.1. Art-Net repeats unchanging data as seldom as every 4 s, and keeps a silent source merged for 10 s.
    public static readonly TimeSpan SacnTimeout = TimeSpan.FromSeconds(2.5);
    public static readonly TimeSpan ArtNetTimeout = TimeSpan.FromSeconds(10);

    private const int LooksInStatus = 4;

    private byte[] _pending = new byte[Dmx.MaxSlots];
    private byte[]? _priorityBuffer;

    public Source(Sender sender, Universe universe, byte physical)
    {
        Sender = sender;
        Universe = universe;
        Physical = physical;
        Framer = sender.FramerFor(universe.Zone);
        Stream = new UniverseStream(universe.Number, this);
    }

    public Sender Sender { get; }

    public Universe Universe { get; }

    /// <summary>Art-Net tells a sender's inputs apart by this byte.</summary>
    public byte Physical { get; }

    public Protocol Protocol => Sender.Key.Protocol;

    public TimeSpan Timeout => Protocol == Protocol.Sacn ? SacnTimeout : ArtNetTimeout;

    public Framer Framer { get; set; }

    public UniverseStream Stream { get; }

    public SequenceFilter Sequence { get; } = new();

    public byte SequenceNumber => Sequence.Last;

    /// <summary>Kept only while the universe has another source to compare it with.</summary>
    public LookHistory Looks { get; } = new();

    /// <summary>The twin that is merged in its place: see <see cref="Twins"/>.</summary>
    public Source? StandsByFor { get; set; }

    /// <summary>When it and that twin last sent the same look.</summary>
    public TimeSpan LastAgreed { get; set; }

    /// <summary>Of its last whole frame. After the next <see cref="Commit"/>, this array is the back buffer.</summary>
    public byte[] Levels { get; private set; } = new byte[Dmx.MaxSlots];

    /// <summary>The length of the last packet.</summary>
    public int Length { get; private set; }

    public bool HasPending { get; private set; }

    public bool HasLevels { get; private set; }

    /// <summary>False while it has sent nothing but per-address priorities.</summary>
    public bool SendsLevels => HasLevels || HasPending;

    public bool IsWinning { get; set; }

    public byte Priority { get; private set; }

    /// <summary>Takes effect with the levels that it came with, so that a change of priority moves a whole frame.</summary>
    public byte PendingPriority { get; set; }

    /// <summary>It is removed at the next sweep, together with its sender's other universes.</summary>
    public bool IsTerminated { get; set; }

    /// <summary>From start code 0xDD. Null while the packet's priority serves for every slot.</summary>
    public byte[]? SlotPriorities { get; private set; }

    public TimeSpan SlotPrioritiesHeard { get; private set; }

    /// <summary>Until then its levels stay out of a running merge, in case a 0xDD packet is still to come.</summary>
    public TimeSpan? HeldBackUntil { get; set; }

    /// <summary>0 in Art-Net, whose sync has no address, and for sACN that wants none.</summary>
    public int SyncAddress { get; set; }

    /// <summary>Whether sync packets apply to it at all. Art-Net 4: a port that merges different addresses ignores ArtSync.</summary>
    public bool ObeysSync => Protocol == Protocol.Sacn ? SyncAddress != 0 : !Universe.HasArtNetFromOtherThan(Sender);

    /// <summary>Whether it keeps waiting for sync packets after they have stopped.</summary>
    public bool FreezesWithoutSync { get; set; }

    public TimeSpan FirstHeard { get; init; }

    /// <summary>Only levels count: a source that sends nothing but priorities is lost all the same.</summary>
    public TimeSpan LastHeard { get; set; }

    public TimeSpan LastCommitted { get; private set; }

    private ReadOnlySpan<byte> LastStored => HasPending ? _pending : Levels;

    /// <summary>Hashes of its last few looks, if the universe has another source.</summary>
    public int[] RecentLooks() => Looks.Last(LooksInStatus);

    public bool Repeats(ReadOnlySpan<byte> slots) => slots.Length == Length && LastStored.StartsWith(slots);

    /// <summary>Slots beyond a short packet keep their values.</summary>
    public void Store(ReadOnlySpan<byte> slots)
    {
        LastStored[slots.Length..].CopyTo(_pending.AsSpan(slots.Length));
        slots.CopyTo(_pending);
        Length = slots.Length;
        HasPending = true;
    }

    public bool IsReleasedBy(int syncAddress) => SyncAddress == syncAddress && ObeysSync;

    public void Show(TimeSpan now) => Universe.Commit(this, now);

    /// <summary>Makes the pending levels, and their priority, the ones that are merged.</summary>
    public void Commit(TimeSpan now)
    {
        (Levels, _pending) = (_pending, Levels);
        HasPending = false;
        HasLevels = true;
        Priority = PendingPriority;
        LastCommitted = now;
    }

    /// <summary>Slots beyond a short packet are not driven.</summary>
    /// <returns>Whether they differ from those before.</returns>
    public bool StorePriorities(ReadOnlySpan<byte> priorities, TimeSpan now)
    {
        _priorityBuffer ??= new byte[Dmx.MaxSlots];
        var rest = _priorityBuffer.AsSpan(priorities.Length);
        var differ = SlotPriorities is null || !_priorityBuffer.StartsWith(priorities) || rest.ContainsAnyExcept((byte)0);
        priorities.CopyTo(_priorityBuffer);
        rest.Clear();
        SlotPriorities = _priorityBuffer;
        SlotPrioritiesHeard = now;

        // The wait for priorities is over, and the next sweep lets the source into the merge.
        if (HeldBackUntil is not null)
        {
            HeldBackUntil = ShowClock.LongAgo;
        }

        return differ;
    }

    public void ForgetPriorities() => SlotPriorities = null;

    public void Clear()
    {
        Array.Clear(_pending);
        Array.Clear(Levels);
    }

    public void RememberLook(TimeSpan now)
    {
        var hash = default(HashCode);
        hash.AddBytes(Levels);
        hash.Add(Priority);
        Looks.Note(hash.ToHashCode(), now);
    }
}
