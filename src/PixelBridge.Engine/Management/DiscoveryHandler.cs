using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Management.Description;
using PixelBridge.Engine.Management.Rdm;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Runtime;
using PixelBridge.Protocols;
using PixelBridge.Protocols.ArtNet;
using PixelBridge.Protocols.Ddp;

namespace PixelBridge.Engine.Management;

/// <summary>Turns requests into replies, at a pace that neither the network nor a console's receive buffer will mind.</summary>
internal sealed class DiscoveryHandler(
    IBridge bridge, SettingsStore store, IReplySender sender, IpProgramming ipProgramming, RdmHandler rdm, TimeProvider clock,
    TaskScheduler disk, DiscoveryLog log) : IDatagramSink
{
    // Art-Net has nodes wait up to a second, so that they do not all answer at once. Half of it leaves time for 255 replies.
    private const int MostDelayMilliseconds = 500;

    // A reply's NodeReport has four digits for its counter.
    private const int ReportCounts = 10_000;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    private readonly QuestionTable _questions = new(clock);
    private readonly ArtAddressQueue _commands = new(new RemoteControl(bridge, store, new RationedSaves(clock, disk), log), clock);
    private readonly TokenBucket _replies = new(clock, burst: 16, TimeSpan.FromMilliseconds(1));
    private readonly Queue<(Protocol Protocol, byte[] Datagram, ReplyPath Path)> _outbox = new();
    private ushort _replyCount;

    public void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt = null)
    {
        if (sender.PathTo(origin) is not { } path)
        {
            return;
        }

        if (protocol == Protocol.ArtNet && ArtNetHeader.TryRead(datagram, out var opcode) == Rejection.None)
        {
            // Replies go to Art-Net's port, whichever one asked. On this machine that port is ours, so there they go back to the asker's.
            var port = path.IsToThisMachine ? origin.Port : store.Plan.Settings.Inputs.ArtNet.Port;
            var asker = origin with { Port = (ushort)port };
            var replyPath = path with { To = new(path.To.Address, port) };
            ipProgramming.Hear(asker, replyPath);
            ReceiveArtNet(opcode, datagram, asker, replyPath);
        }
        else if (protocol == Protocol.Ddp && DdpPacket.TryRead(datagram, out var ddp) == Rejection.None && ddp.IsQuery)
        {
            // DDP spreads the answers to a broadcast by the last byte of each device's MAC address.
            var delay = TimeSpan.FromMilliseconds(path.WasBroadcast ? path.Link.Mac.LastOrDefault() : 0);
            _questions.Ask(new(protocol, origin, Id: ddp.Id), delay);
        }
    }

    /// <returns>How soon to call again, or null if not before the next request.</returns>
    public TimeSpan? SendDue()
    {
        if (ipProgramming.Follow() is { } console)
        {
            _questions.Ask(new(Protocol.ArtNet, console, IsIpProg: true), TimeSpan.Zero);
        }

        AnswerCommands();
        var rdmDueIn = rdm.Maintain();
        while (true)
        {
            if (_outbox.Count > 0)
            {
                if (!_replies.TryTake())
                {
                    return Pause;
                }

                var (protocol, datagram, path) = _outbox.Dequeue();
                sender.Send(protocol, datagram, path);
            }
            else if (_questions.TakeDue() is var (question, alreadyTold))
            {
                Answer(question, alreadyTold);
            }
            else
            {
                return new[] { _questions.NextIn, _commands.NextIn, ipProgramming.NextIn, rdmDueIn }.Min();
            }
        }
    }

    /// <summary>For the program's end. It waits for the disk.</summary>
    public void FinishSaves()
    {
        _commands.AwaitSave();
        rdm.SaveNow();
    }

    private void ReceiveArtNet(ArtNetOpcode opcode, ReadOnlySpan<byte> datagram, Origin asker, ReplyPath path)
    {
        if (opcode == ArtNetOpcode.Poll && ArtPoll.TryRead(datagram, out var poll) == Rejection.None)
        {
            _questions.Ask(new(Protocol.ArtNet, asker, poll), DelayFor(path));
        }
        else if (opcode == ArtNetOpcode.IpProg && ArtIpProg.TryRead(datagram, out var ipProg) == Rejection.None)
        {
            if (ipProgramming.Receive(ipProg, asker, path))
            {
                _questions.Ask(new(Protocol.ArtNet, asker, IsIpProg: true), DelayFor(path));
            }
        }
        else if (opcode is ArtNetOpcode.TodRequest or ArtNetOpcode.TodControl or ArtNetOpcode.Rdm)
        {
            rdm.Receive(opcode, datagram, path.To.Address).ForEach(reply => _outbox.Enqueue((Protocol.ArtNet, reply, path)));
        }
        else if (opcode == ArtNetOpcode.Address)
        {
            _commands.Add(datagram, path);
            AnswerCommands();
        }
    }

    private void AnswerCommands()
    {
        while (_commands.TakeDone() is var (bindIndex, path))
        {
            var node = new NodeDescription(store.Plan, bridge.Snapshot(), path);
            if (node.Binds.Find(bindIndex) is { } bind)
            {
                Post(node.Describe(bind), path);
            }
        }
    }

    private void Answer(Question question, HashSet<string> alreadyTold)
    {
        if (sender.PathTo(question.Asker) is not { } path)
        {
            return;
        }

        if (question.Protocol == Protocol.Ddp)
        {
            _outbox.Enqueue((Protocol.Ddp, DdpReplies.Answer(question.Id, store.Plan, path), path));
            return;
        }

        if (question.IsIpProg)
        {
            _outbox.Enqueue((Protocol.ArtNet, IpProgramming.Reply(path, store.Plan.Settings.Inputs.ArtNet.Port), path));
            return;
        }

        var node = new NodeDescription(store.Plan, bridge.Snapshot(), path);
        var replies = node.Binds.Asked(question.Poll).Select(node.Describe).ToList();
        foreach (var reply in replies.Where(reply => !alreadyTold.Contains(ContentsOf(reply))))
        {
            Post(reply, path);
        }

        alreadyTold.Clear();
        alreadyTold.UnionWith(replies.Select(ContentsOf));
    }

    private static TimeSpan DelayFor(ReplyPath path) =>
        TimeSpan.FromMilliseconds(path.WasBroadcast ? Random.Shared.Next(MostDelayMilliseconds) : 0);

    private static string ContentsOf(ArtPollReply reply) => Convert.ToBase64String(reply.ToBytes());

    private void Post(ArtPollReply reply, ReplyPath path)
    {
        _replyCount = (ushort)((_replyCount + 1) % ReportCounts);
        var counted = reply with { ReportCount = _replyCount };
        _outbox.Enqueue((Protocol.ArtNet, counted.ToBytes(), path));
    }
}
