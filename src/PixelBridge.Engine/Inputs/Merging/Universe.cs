using System.Runtime.CompilerServices;
using PixelBridge.Engine.Inputs.Framing;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Settings;
using PixelBridge.Protocols;

namespace PixelBridge.Engine.Inputs.Merging;

/// <summary>A patched universe: its live sources, and the levels that result from them.</summary>
internal sealed class Universe(int number, Zone zone, InputSettings inputs)
{
    public const int SacnSourceLimit = 8;
    public const int ArtNetSourceLimit = 2;

    /// <summary>Longer than a keep-alive interval, so every source that is there has spoken by its end.</summary>
    public static readonly TimeSpan SamplingPeriod = TimeSpan.FromSeconds(1.5);

    private readonly byte[] _buffer = new byte[Dmx.MaxSlots];

    // That buffer, or the winning source's own.
    private byte[] _levels = new byte[Dmx.MaxSlots];
    private InputSettings _inputs = inputs;
    private TimeSpan? _samplingEnds;

    public int Number => number;

    public Zone Zone { get; private set; } = zone;

    /// <summary>Replaced whole, so that other threads may read it.</summary>
    public Source[] Sources { get; private set; } = [];

    public ReadOnlySpan<byte> Levels => _levels;

    /// <summary>Rises whenever the levels are to be shown anew; 0 until there are any.</summary>
    public long Version { get; private set; }

    public bool IsLive => Array.Exists(Sources, static source => source.SendsLevels);

    /// <summary>Whether its levels are those of a sender that has gone. A new sender's count only once its first frame has ended.</summary>
    public bool HasStaleLevels => Version > 0 && !Array.Exists(Sources, static source => source.HasLevels);

    /// <summary>The sender whose levels it shows, or the first of those that are merged.</summary>
    public Sender? Winner => Array.Find(Sources, static source => source.IsWinning)?.Sender;

    public bool IsSampling => _samplingEnds is not null;

    /// <summary>Asks for a merge at the next sweep, so that universes which change hands together do so in one frame.</summary>
    public bool IsStale { get; set; }

    /// <summary>Gives the universe to the sender of the next ArtDmx packet alone.</summary>
    public bool CancelsMerge { get; set; }

    /// <summary>The Art-Net source that has the universe to itself since a merge was cancelled.</summary>
    public Source? SoleSource { get; set; }

    public Source? Find(in SenderKey key, byte physical = 0)
    {
        foreach (var source in Sources)
        {
            if (source.Physical == physical && source.Sender.Key == key)
            {
                return source;
            }
        }

        return null;
    }

    public int Count(Protocol protocol)
    {
        var count = 0;
        foreach (var source in Sources)
        {
            if (source.Protocol == protocol)
            {
                count++;
            }
        }

        return count;
    }

    public bool HasArtNetFromOtherThan(Sender sender)
    {
        foreach (var source in Sources)
        {
            if (source.Protocol == Protocol.ArtNet && source.Sender != sender)
            {
                return true;
            }
        }

        return false;
    }

    public Source Add(Sender sender, byte physical, TimeSpan now)
    {
        if (Sources is [{ HasLevels: true } alone])
        {
            alone.RememberLook(now);
        }

        var source = new Source(sender, this, physical) { FirstHeard = now, LastHeard = now };
        source.Framer.Add(source.Stream);
        Sources = [.. Sources, source];
        return source;
    }

    public void Remove(Source source)
    {
        source.Framer.Remove(source.Stream);
        Sources = Array.FindAll(Sources, each => each != source);
        Twins.Replace(source);
        IsStale = true;
        if (SoleSource == source)
        {
            SoleSource = null;
        }
    }

    /// <summary>Follows a new plan.</summary>
    public void MoveTo(Zone newZone, InputSettings newInputs)
    {
        Zone = newZone;
        _inputs = newInputs;
        foreach (var source in Sources)
        {
            if (source.Framer.Zone != newZone)
            {
                source.Framer.Remove(source.Stream);
                source.Framer = source.Sender.FramerFor(newZone);
                source.Framer.Add(source.Stream);
            }
        }
    }

    /// <summary>Collects sACN sources before showing any, so that a backup cannot flash ahead of the main desk.</summary>
    public void StartSampling(TimeSpan now) => _samplingEnds = now + SamplingPeriod;

    public void Commit(Source source, TimeSpan now)
    {
        var wasWinning = source.IsWinning;
        var isFirstLook = !source.HasLevels;
        source.Commit(now);
        if (Sources.Length > 1)
        {
            source.RememberLook(now);
            Twins.Compare(source, isFirstLook, now);
        }

        var hasMerged = Remerge();

        // A hidden backup's frames must not set the pace of the outputs.
        if (hasMerged && (source.IsWinning || wasWinning))
        {
            Version++;
        }
    }

    public void Clear()
    {
        foreach (var source in Sources)
        {
            source.Clear();
        }

        Array.Clear(_levels);
        Version++;
    }

    /// <summary>Applies the timeouts.</summary>
    public void Sweep(TimeSpan now)
    {
        if (now >= _samplingEnds)
        {
            _samplingEnds = null;
            IsStale = true;
        }

        SourceLoss.Sweep(this, now);
        if (IsStale && Remerge())
        {
            Version++;
        }

        IsStale = false;
    }

    /// <returns>False when no source can be shown, which leaves the last levels standing.</returns>
    private bool Remerge()
    {
        // sACN hides Art-Net: only it has priorities, and only it can say that it has finished.
        var hasSacn = Array.Exists(Sources, static source => source.Protocol == Protocol.Sacn && source.SendsLevels);
        var protocol = hasSacn ? Protocol.Sacn : Protocol.ArtNet;
        var candidates = default(Candidates);
        var count = 0;
        foreach (var source in Sources)
        {
            source.IsWinning = false;
            if (source.Protocol == protocol && source is { HasLevels: true, HeldBackUntil: null, StandsByFor: null })
            {
                candidates[count] = source;
                count++;
            }
        }

        if (count == 0 || (hasSacn && IsSampling))
        {
            // They may lie in what has just become a source's back buffer.
            _levels.CopyTo(_buffer.AsSpan());
            _levels = _buffer;
            return false;
        }

        _levels = Merge.Of(candidates[..count], hasSacn ? _inputs.Sacn.Merge : _inputs.ArtNet.Merge, _buffer);
        return true;
    }

    [InlineArray(SacnSourceLimit)]
    private struct Candidates
    {
        private Source _first;
    }
}
