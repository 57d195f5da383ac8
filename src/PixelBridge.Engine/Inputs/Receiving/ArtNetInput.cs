using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Network;
using PixelBridge.Protocols.ArtNet;

namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>Art-Net's rules for sources, sequence and sync.</summary>
internal sealed class ArtNetInput(Dispatcher dispatcher)
{
    // A sender that was restarted counts from anywhere.
    private static readonly TimeSpan SequenceMemory = TimeSpan.FromSeconds(1);

    public void Receive(ReadOnlySpan<byte> datagram, in Origin origin, TimeSpan now)
    {
        if (!dispatcher.Counters.Passes(ArtNetHeader.TryRead(datagram, out var opcode)))
        {
            return;
        }

        // Never by port: xLights sends its ArtSync from another socket than its data.
        var key = new SenderKey(Protocol.ArtNet, Guid.Empty, origin.Address);
        switch (opcode)
        {
            case ArtNetOpcode.Dmx:
                if (dispatcher.Counters.Passes(ArtDmx.TryRead(datagram, out var dmx), dmx.PortAddress))
                {
                    ReceiveDmx(dmx, key, origin, now);
                }

                break;
            case ArtNetOpcode.Sync:
                ReceiveSync(key, now);
                break;
            case ArtNetOpcode.Poll or ArtNetOpcode.Address or ArtNetOpcode.IpProg:
            case ArtNetOpcode.TodRequest or ArtNetOpcode.TodControl or ArtNetOpcode.Rdm:
                dispatcher.Queries?.Receive(Protocol.ArtNet, datagram, origin);
                break;
            case ArtNetOpcode.Trigger when dispatcher.Patch.TakesArtTrigger:
                dispatcher.ShowCommands?.Receive(Protocol.ArtNet, datagram, origin);
                break;
        }
    }

    private void ReceiveSync(in SenderKey key, TimeSpan now)
    {
        if (dispatcher.Senders.Find(key) is { } sender)
        {
            sender.TakeSync(sender.Sync.FindOrAdd(SyncStreams.ArtSyncAddress), now);
        }
    }

    private void ReceiveDmx(in ArtDmx dmx, in SenderKey key, in Origin origin, TimeSpan now)
    {
        var number = dmx.PortAddress + dispatcher.Patch.Inputs.ArtNet.UniverseOffset;
        if (dispatcher.Patch.Find(number) is not { } universe)
        {
            dispatcher.Unpatched.Note(Protocol.ArtNet, number, dmx.Slots.Length, origin, now);
            return;
        }

        if (universe.CancelsMerge)
        {
            DropOthers(universe, key, dmx.Physical);
        }

        var source = universe.Find(key, dmx.Physical) ?? Admit(universe, key, dmx.Physical, origin, now);
        if (source is null || !TakeSequence(source, dmx))
        {
            return;
        }

        if (universe.CancelsMerge)
        {
            universe.SoleSource = source;
            universe.CancelsMerge = false;
        }

        dispatcher.Deliver(source, dmx.Slots, now);
    }

    /// <returns>False for a packet that is a duplicate or late.</returns>
    private bool TakeSequence(Source source, in ArtDmx dmx)
    {
        var last = source.Sequence.Last;
        var areBothNumbered = dmx.Sequence != ArtNetSequence.Unnumbered && last != ArtNetSequence.Unnumbered;
        if (areBothNumbered && dispatcher.ArrivedAt - source.LastHeard < SequenceMemory)
        {
            return dispatcher.TakeSequence(source, dmx.Sequence, ArtNetSequence.Step(last, dmx.Sequence), source.Repeats(dmx.Slots));
        }

        source.Sequence.Begin(dmx.Sequence, dispatcher.ArrivedAt);
        source.Stream.Sequence.NoteStep(0);
        return true;
    }

    private Source? Admit(Universe universe, in SenderKey key, byte physical, in Origin origin, TimeSpan now)
    {
        if (universe.SoleSource is not null)
        {
            dispatcher.Counters.Count(Refusal.MergeCancelled);
            return null;
        }

        if (universe.Count(Protocol.ArtNet) < Universe.ArtNetSourceLimit && dispatcher.Senders.FindOrAdd(key, origin) is { } sender)
        {
            return universe.Add(sender, physical, now);
        }

        dispatcher.Counters.Count(Refusal.SourceLimit);
        return null;
    }

    private static void DropOthers(Universe universe, in SenderKey key, byte physical)
    {
        var kept = universe.Find(key, physical);
        foreach (var source in universe.Sources)
        {
            if (source.Protocol == Protocol.ArtNet && source != kept)
            {
                universe.Remove(source);
            }
        }
    }
}
