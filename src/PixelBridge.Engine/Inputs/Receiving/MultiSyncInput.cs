using PixelBridge.Engine.Network;
using PixelBridge.Protocols.MultiSync;

namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>MultiSync carries no levels. Its faults are counted here, and what concerns a remote is passed on.</summary>
internal sealed class MultiSyncInput(Dispatcher dispatcher)
{
    public void Receive(ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt)
    {
        if (!dispatcher.Counters.Passes(MultiSyncHeader.TryRead(datagram, out var kind, out var body)))
        {
            return;
        }

        var concernsUs = kind switch
        {
            MultiSyncKind.Sync => dispatcher.Counters.Passes(SyncPacket.TryRead(body, out var sync)) && sync.IsSequence,
            MultiSyncKind.Blank => true,
            MultiSyncKind.Ping => PingPacket.IsDiscover(body),
            _ => false,
        };
        if (concernsUs)
        {
            dispatcher.ShowCommands?.Receive(Protocol.MultiSync, datagram, origin, arrivedAt);
        }
    }
}
