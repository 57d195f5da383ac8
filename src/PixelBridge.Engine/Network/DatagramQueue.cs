namespace PixelBridge.Engine.Network;

/// <summary>A ring that one thread fills and another empties, with no lock and no allocation.</summary>
/// <param name="capacity">A power of two, so that the counts may wrap.</param>
/// <param name="slotBytes">A longer datagram is cut to this length.</param>
internal sealed class DatagramQueue(int capacity, int slotBytes)
{
    private readonly Entry[] _entries = new Entry[capacity];
    private readonly byte[] _bytes = new byte[capacity * slotBytes];
    private volatile uint _added;
    private volatile uint _taken;

    public bool TryAdd(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt)
    {
        if (_added - _taken == _entries.Length)
        {
            return false;
        }

        var slot = (int)(_added % _entries.Length);
        var length = Math.Min(datagram.Length, slotBytes);
        datagram[..length].CopyTo(_bytes.AsSpan(slot * slotBytes));
        _entries[slot] = new Entry(protocol, origin, length, arrivedAt);
        _added++;
        return true;
    }

    /// <summary>Hands over those that are waiting now, so that a flood cannot keep the caller here.</summary>
    public void DrainTo(IDatagramSink sink)
    {
        var end = _added;
        while (_taken != end)
        {
            var slot = (int)(_taken % _entries.Length);
            var (protocol, origin, length, arrivedAt) = _entries[slot];
            try
            {
                sink.Receive(protocol, _bytes.AsSpan(slot * slotBytes, length), origin, arrivedAt);
            }
            finally
            {
                _taken++;
            }
        }
    }

    private readonly record struct Entry(Protocol Protocol, Origin Origin, int Length, long? ArrivedAt);
}
