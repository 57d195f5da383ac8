namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>Remembers whose packets were set aside, and why. A flood for one reason cannot push out another.</summary>
/// <typeparam name="TReason">Its values run from 0 without a gap.</typeparam>
internal sealed class SetAsideTable<TReason>
    where TReason : struct, Enum
{
    /// <summary>For each reason. Past that, the address that has been silent longest is dropped.</summary>
    public const int SenderLimit = 4;

    private readonly TReason[] _reasons = Enum.GetValues<TReason>();
    private readonly Entry[] _entries = new Entry[Enum.GetValues<TReason>().Length * SenderLimit];

    public void Note(int reason, in Arrival packet, long? value)
    {
        var places = _entries.AsSpan(reason * SenderLimit, SenderLimit);
        ref var oldest = ref places[0];
        foreach (ref var entry in places)
        {
            if (entry.Last.IsRecent(packet.At) && entry.Last.IsFromSameSenderAs(packet))
            {
                entry = new Entry(packet, value, entry.Count + 1);
                return;
            }

            if (entry.Last.Expires < oldest.Last.Expires)
            {
                oldest = ref entry;
            }
        }

        oldest = new Entry(packet, value, Count: 1);
    }

    public IEnumerable<SetAsidePackets> Read(TimeSpan now) => _entries.Index()
        .Where(each => each.Item.Last.IsRecent(now))
        .Select(each => Describe(_reasons[each.Index / SenderLimit], each.Item));

    private static SetAsidePackets Describe(TReason reason, Entry entry) =>
        new(entry.Last.Protocol, reason, entry.Last.Origin.ToAddress().ToString(), entry.Value, entry.Count);

    private readonly record struct Entry(Arrival Last, long? Value, long Count);
}
