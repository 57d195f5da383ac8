namespace PixelBridge.Engine.Common;

/// <summary>What has happened since the start, in memory. It locks and allocates, so no frame's thread may call it.</summary>
internal sealed class EventLog(TimeProvider time)
{
    public const int MostEntries = 200;

    // A repeat that comes later than this is another incident, and keeps a time of its own.
    private static readonly TimeSpan FoldWithin = TimeSpan.FromMinutes(5);

    private readonly ShowClock _clock = new(time);
    private readonly Lock _gate = new();
    private readonly List<EventEntry> _entries = [];
    private long _dropped;

    public void Add(BridgeEvent happened)
    {
        lock (_gate)
        {
            var now = _clock.Now;
            var entry = new EventEntry(happened, First: now, Last: now, Count: 1);
            if (_entries.Find(each => now - each.Last <= FoldWithin && happened.Repeats(each.Event)) is { } earlier)
            {
                _entries.Remove(earlier);
                entry = entry with { First = earlier.First, Count = earlier.Count + 1 };
            }

            _entries.Add(entry);
            if (_entries.Count > MostEntries)
            {
                DropOne();
            }
        }
    }

    public EventHistory Read()
    {
        lock (_gate)
        {
            return new EventHistory(_clock.Now, _dropped, [.. _entries]);
        }
    }

    // One of the commonest kind is dropped, so that neither a crowd of senders nor one that flaps slowly pushes the rest out.
    private void DropOne()
    {
        var ofCommonestKind = _entries.GroupBy(entry => entry.Event.Kind).MaxBy(kind => kind.Count())!;
        var ofCommonestSubject = ofCommonestKind.GroupBy(entry => entry.Event.Subject).MaxBy(subject => subject.Count())!;
        _entries.Remove(ofCommonestSubject.First());
        _dropped++;
    }
}

/// <summary>An event and its repeats. Times are since the start, because a Pi may not know the time of day.</summary>
/// <param name="Event">The latest of them.</param>
internal sealed record EventEntry(BridgeEvent Event, TimeSpan First, TimeSpan Last, long Count);

/// <param name="Dropped">How many entries have made room for others.</param>
/// <param name="Entries">In the order in which they last happened.</param>
internal sealed record EventHistory(TimeSpan Now, long Dropped, IReadOnlyList<EventEntry> Entries);
