using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Tests.Network;

/// <summary>Real sockets on loopback, through each of the two drivers.</summary>
internal abstract class ListenerTests : IDatagramSink
{
    protected static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private FakeTimeProvider _clock;
    private UdpClient _desk;

    protected List<(Protocol Protocol, byte[] Datagram, Origin Origin, long? ArrivedAt)> Heard { get; } = [];

    protected InputSettings Inputs { get; private set; }

    protected Listener Listener { get; private set; }

    [SetUp]
    public void Open()
    {
        (_clock, _desk) = (new(), new(new IPEndPoint(IPAddress.Loopback, 0)));
        _desk.Client.ReceiveTimeout = (int)Patience.TotalMilliseconds;
        Listener = new(_clock, NullLogger.Instance, NewDriver());
        Inputs = new()
        {
            Interfaces = ["127.0.0.1"],
            ArtNet = new() { Port = FreePort.Udp() },
            Sacn = new() { Port = FreePort.Udp(), IPv6 = false },
            Ddp = new() { Port = FreePort.Udp() },
        };
        Heard.Clear();
    }

    [TearDown]
    public void Close()
    {
        Listener.Dispose();
        _desk.Dispose();
    }

    public void Receive(Protocol protocol, ReadOnlySpan<byte> datagram, in Origin origin, long? arrivedAt) => Heard.Add((protocol, datagram.ToArray(), origin, arrivedAt));

    [Test]
    public void Each_port_delivers_its_protocol_with_the_senders_address()
    {
        Listener.Configure(Inputs);
        Send([1], Inputs.ArtNet.Port);
        Send([2, 2], Inputs.Sacn.Port);
        Send([], Inputs.Ddp.Port);

        ReceiveUntil(3);
        Assert.That(
            Heard.Select(each => $"{each.Protocol} {Convert.ToHexString(each.Datagram)}"),
            Is.EquivalentTo(["ArtNet 01", "Sacn 0202", "Ddp "]));
        Assert.That(Heard.Select(each => new IPEndPoint(each.Origin.ToAddress(), each.Origin.Port)), Is.All.EqualTo(_desk.Client.LocalEndPoint));
        Assert.That(Heard.Select(each => each.Origin.SentTo), Is.All.EqualTo(0x7F000001));
        Assert.That(Listener.Problems, Is.Empty);
    }

    [Test]
    public void A_burst_of_more_than_one_batch_arrives_whole_and_in_order()
    {
        Listener.Configure(Inputs);
        var burst = Enumerable.Range(1, 100).Select(universe => Packets.SacnData(universe, new byte[512], 0)).ToList();
        burst.ForEach(packet => Send(packet, Inputs.Sacn.Port));

        ReceiveUntil(100);
        Assert.That(Heard.Select(each => each.Datagram), Is.EqualTo(burst));
    }

    [Test]
    public void A_jumbo_ddp_packet_is_not_cut_short()
    {
        Listener.Configure(Inputs);
        var packet = Packets.Ddp(0, [.. Enumerable.Range(0, 8900).Select(index => (byte)index)], push: true);
        Send(packet, Inputs.Ddp.Port);

        ReceiveUntil(1);
        Assert.That(Heard[0].Datagram, Is.EqualTo(packet));
    }

    [Test]
    public void A_flood_on_one_port_does_not_starve_another()
    {
        Listener.Configure(Inputs);
        Array.ForEach(new int[200], _ => Send([0], Inputs.ArtNet.Port));
        Send([1], Inputs.Sacn.Port);

        ReceiveUntil(201);
        Assert.That(Heard.FindIndex(each => each.Protocol == Protocol.Sacn), Is.LessThan(200));
    }

    [Test]
    public void A_busy_port_is_named_spares_the_others_and_is_taken_once_free()
    {
        using (new UdpClient(Inputs.Sacn.Port))
        {
            Listener.Configure(Inputs);
            PassTime(TimeSpan.FromMinutes(1));
            Assert.That(Listener.Problems.Single().Id, Is.EqualTo("port-busy"));
            Assert.That(Listener.Problems[0].Message, Does.StartWith($"UDP port {Inputs.Sacn.Port} is in use by another program"));
            Assert.That(Listener.IsListening);
        }

        PassTime(TimeSpan.FromSeconds(5));
        Assert.That(Listener.Problems, Is.Empty);
        Send([7], Inputs.Sacn.Port);
        ReceiveUntil(1);
    }

    [Test]
    public void With_its_only_port_busy_it_is_not_listening()
    {
        using var other = new UdpClient(Inputs.Sacn.Port);
        Listener.Configure(Inputs with { ArtNet = new() { Enabled = false }, Ddp = new() { Enabled = false } });
        Assert.That(Listener.IsListening, Is.False);
    }

    [Test]
    public void New_settings_lose_nothing_on_untouched_ports_and_may_swap_the_others()
    {
        Listener.Configure(Inputs);
        Send([1], Inputs.Sacn.Port);
        Listener.Configure(Inputs with { ArtNet = new() { Port = Inputs.Ddp.Port }, Ddp = new() { Port = Inputs.ArtNet.Port } });
        Send([2], Inputs.Ddp.Port);

        ReceiveUntil(2);
        Assert.That(Heard.Select(each => (each.Protocol, (int)each.Datagram[0])), Is.EquivalentTo([(Protocol.Sacn, 1), (Protocol.ArtNet, 2)]));
    }

    [Test]
    public void An_interface_that_was_not_chosen_is_not_admitted()
    {
        Listener.Configure(Inputs with { Interfaces = ["show0"] });
        Send([1], Inputs.Sacn.Port);

        Assert.That(Listener.Receive(this, Patience));
        Assert.That(Heard.Single().Origin.Admission, Is.EqualTo(Admission.OtherInterface));
        Assert.That(Listener.Problems.Select(problem => (problem.Id, problem.Subject)), Is.EqualTo([("interface-missing", "show0")]));
    }

    [Test]
    public void Waking_ends_a_wait_whether_it_comes_before_or_during_it()
    {
        Listener.Configure(Inputs);
        Listener.Wake();
        Assert.That(Task.Run(() => Listener.Receive(this, TimeSpan.MaxValue)).Wait(Patience));

        var waiting = Task.Run(() => Listener.Receive(this, TimeSpan.MaxValue));
        Assert.That(waiting.Wait(100), Is.False);
        Listener.Wake();
        Assert.That(waiting.Wait(Patience));
    }

    [Test]
    public void A_reply_leaves_from_the_protocols_own_port()
    {
        Listener.Configure(Inputs);
        Send([1], Inputs.Ddp.Port);
        ReceiveUntil(1);

        Listener.Send(Protocol.Ddp, [4, 5], Listener.PathTo(Heard[0].Origin)!);
        IPEndPoint? from = null;
        Assert.That(_desk.Receive(ref from), Is.EqualTo(new byte[] { 4, 5 }));
        Assert.That(from, Is.EqualTo(new IPEndPoint(IPAddress.Loopback, Inputs.Ddp.Port)));
    }

    [Test]
    public void A_blocked_log_keeps_no_port_shut_and_no_other_thread_waiting()
    {
        using var log = new BlockedLog();
        Listener.Dispose();
        Listener = new(_clock, log, NewDriver());
        var configuring = Task.Run(() => Listener.Configure(Inputs));
        Assert.That(log.HasBlocked.Wait(Patience));

        Assert.That(Task.Run(() => Listener.Maintain([1])).Wait(Patience));
        Array.ForEach([Inputs.ArtNet.Port, Inputs.Sacn.Port, Inputs.Ddp.Port], port => Send([1], port));
        ReceiveUntil(3);

        log.MayGoOn.Set();
        Assert.That(configuring.Wait(Patience));
    }

    [Test]
    public void Ports_are_closed_and_opened_again_under_a_thread_that_waits_on_them()
    {
        Listener.Configure(Inputs);
        var receiving = Task.Run(() =>
        {
            while (Heard.Count == 0)
            {
                Listener.Receive(this, TimeSpan.MaxValue);
            }
        });
        var changing = Task.Run(() =>
        {
            for (var round = 0; round < 20; round++)
            {
                Listener.Configure(Inputs with { Ddp = new() { Enabled = false } });
                Listener.Configure(Inputs);
            }
        });

        Assert.That(changing.Wait(Patience));
        Send([1], Inputs.Sacn.Port);
        Assert.That(receiving.Wait(Patience));
    }

    [Test]
    public void Asking_whether_a_link_is_down_allocates_nothing()
    {
        Listener.Configure(Inputs);
        Listener.IsDown(1);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var isDown = Listener.IsDown(1);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.That((isDown, allocated), Is.EqualTo((false, 0L)));
    }

    protected abstract ISocketDriver NewDriver();

    protected void Send(byte[] datagram, int port) => _desk.Send(datagram, new IPEndPoint(IPAddress.Loopback, port));

    protected void ReceiveUntil(int count)
    {
        bool HasAll()
        {
            Listener.Receive(this, TimeSpan.FromMilliseconds(20));
            return Heard.Count >= count;
        }

        Assert.That(SpinWait.SpinUntil(HasAll, Patience), "Datagrams are missing.");
    }

    protected void PassTime(TimeSpan time)
    {
        for (var quarter = 0; quarter < time.TotalSeconds * 4; quarter++)
        {
            _clock.Advance(TimeSpan.FromSeconds(0.25));
            Listener.Maintain([]);
        }
    }

    private sealed class BlockedLog : ILogger, IDisposable
    {
        public ManualResetEventSlim HasBlocked { get; } = new();

        public ManualResetEventSlim MayGoOn { get; } = new();

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            HasBlocked.Set();
            MayGoOn.Wait();
        }

        public void Dispose() => MayGoOn.Set();
    }
}
