using System.Net;
using System.Net.Sockets;

namespace PixelBridge.Tests.Commands;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SendCommandTests : IDisposable
{
    private readonly UdpClient _receiver = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly ScratchFolder _folder = new();
    private readonly StringWriter _errors = new();

    private int Port => ((IPEndPoint)_receiver.Client.LocalEndPoint!).Port;

    public void Dispose()
    {
        _receiver.Dispose();
        _errors.Dispose();
        _folder.Dispose();
    }

    [Test]
    public async Task Sacn_is_a_frame_then_its_sync_and_at_the_end_three_terminations()
    {
        Assert.That(await SendAsync("--universe 5 --pixels 129 --rgbw --color 01020304 --sync --priority 150"), Is.Zero);
        var packets = Received();
        var cid = new Guid(packets[0].AsSpan(22, 16), bigEndian: true);
        byte[] Data(int universe, int pixels, int sequence, int sync, int options) => Packets.SacnData(
            universe, [.. Enumerable.Repeat<byte[]>([1, 2, 3, 4], pixels).SelectMany(each => each)], sequence, "pixelbridge send", 150, sync, options, cid: cid);

        Assert.That(packets[..3], Is.EqualTo([Data(5, 128, 1, 5, 0), Data(6, 1, 1, 5, 0), Packets.SacnSync(5, 1, cid: cid)]));
        Assert.That(packets.Select(packet => packet.ElementAtOrDefault(112) == Packets.Terminated).SkipWhile(isLast => !isLast), Is.EqualTo(Enumerable.Repeat(true, 6)));
    }

    [Test]
    public async Task Universe_0_goes_as_art_net_padded_to_an_even_length()
    {
        await SendAsync("--universe 0 --pixels 1 --color #ff8000 --sync");
        Assert.That(Received()[..2], Is.EqualTo([Packets.ArtDmx(0, [255, 128, 0, 0], sequence: 1), Packets.ArtSync()]));
    }

    [Test]
    public async Task The_settings_give_the_protocol_offset_channels_and_master_dimmer()
    {
        var path = _folder.PathOf("appsettings.json");
        await File.WriteAllTextAsync(path, """
            { "PixelBridge": {
              "Outputs": [{ "Device": "virtual", "Chip": "SK6812", "Pixels": 1, "Universe": 3, "Channel": 4, "MasterDimmer": { "Universe": 3, "Channel": 2 } }],
              "Inputs": { "Sacn": { "Enabled": false }, "ArtNet": { "UniverseOffset": 1 } }
            } }
            """);
        await SendAsync("--color 010203 --config", path);
        Assert.That(Received()[0], Is.EqualTo(Packets.ArtDmx(2, [0, 255, 0, 1, 2, 3], sequence: 1)));
    }

    [Test]
    public async Task Ddp_is_cut_at_1440_bytes_with_its_type_and_a_push_on_the_last_packet()
    {
        await SendAsync("--protocol ddp --pixels 361 --rgbw --color 01020304");
        byte[] first = [.. Enumerable.Repeat<byte[]>([1, 2, 3, 4], 360).SelectMany(each => each)];
        Assert.That(Received()[..2], Is.EqualTo([Packets.Ddp(0, first, false, 1, 0x1B), Packets.Ddp(1440, [1, 2, 3, 4], true, 2, 0x1B)]));
    }

    [Test]
    public async Task Settings_for_ddp_alone_give_the_protocol_offsets_and_destinations()
    {
        var path = _folder.PathOf("appsettings.json");
        await File.WriteAllTextAsync(path, """
            { "PixelBridge": {
              "Outputs": [
                { "Device": "virtual", "Chip": "SK6812", "Pixels": 1, "Universe": 1 },
                { "Device": "virtual", "Chip": "SK6812", "Pixels": 1, "Universe": 2, "DdpOffset": 30 },
                { "Device": "virtual", "Chip": "SK6812", "Pixels": 1, "Universe": 3, "DdpDestination": 9 }],
              "Inputs": { "Sacn": { "Enabled": false }, "ArtNet": { "Enabled": false }, "Ddp": { "BaseOffset": 30 } }
            } }
            """);
        await SendAsync("--color 010203 --sync --config", path);
        Assert.That(Received()[..4], Is.EqualTo(
        [
            Packets.Ddp(30, [1, 2, 3], false, 1), Packets.Ddp(0, [1, 2, 3], false, 2, to: 9),
            Packets.Ddp(0, [], true, 3, type: 0), Packets.Ddp(0, [], true, 4, type: 0, to: 9),
        ]));
    }

    [Test]
    public async Task It_says_once_when_nothing_listens()
    {
        var closed = FreePort.Udp();
        await Cli.RunAsync($"send --pixels 400 --seconds 1 --port {closed}".Split(' '), TextWriter.Null, _errors);
        Assert.That(_errors.ToString().Trim(), Is.EqualTo($"Nothing listens at 127.0.0.1:{closed} yet. Start the bridge there with 'pixelbridge run'."));
    }

    [TestCase("--pixels 0", "--pixels takes a whole number from 1 to 100000.")]
    [TestCase("--pixels many", "--pixels takes a whole number")]
    [TestCase("--pixels 1 --protocol kinet", "--protocol takes one of: sacn, artnet, ddp.")]
    [TestCase("--pixels 1 --protocol DDP --to multicast", "DDP has no multicast.")]
    [TestCase("--pixels 1 --protocol ddp --priority 1", "DDP has no priority.")]
    [TestCase("--universe 2 --protocol ddp", "DDP has no universes.")]
    [TestCase("--pixels 1 --color red", "six or eight hex digits")]
    [TestCase("--pixels 1 --color 010203 --pattern chase", "--pattern solid")]
    [TestCase("--universe 0 --protocol sACN", "sACN reaches only universes 1 to 63999.")]
    [TestCase("--universe 32767 --pixels 171 --protocol Art-Net", "Art-Net reaches only universes 0 to 32767.")]
    [TestCase("--universe 63999 --pixels 171", "63999")]
    [TestCase("--universe 0 --to multicast", "Art-Net has no multicast.")]
    [TestCase("--universe 0 --priority 1", "Art-Net has no priority.")]
    [TestCase("--pixels 1 --interface show0", "--interface takes one of: ")]
    [TestCase("--pixels 1 --config other.json", "either --config")]
    [TestCase("--config missing.json", "To send without settings, give --universe and --pixels.")]
    public async Task A_mistake_is_named_and_nothing_is_sent(string flags, string told)
    {
        Assert.That(await SendAsync(flags), Is.EqualTo(2));
        Assert.That(_errors.ToString(), Does.Contain(told));
        Assert.That(Received(), Is.Empty);
    }

    private Task<int> SendAsync(string flags, params string[] more) =>
        Cli.RunAsync([.. $"send --port {Port} --seconds 1 --fps 2 {flags}".Split(' '), .. more], TextWriter.Null, _errors);

    private List<byte[]> Received()
    {
        List<byte[]> packets = [];
        for (IPEndPoint? from = null; _receiver.Available > 0;)
        {
            packets.Add(_receiver.Receive(ref from));
        }

        return packets;
    }
}
