using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using PixelBridge.Card;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Diagnosis;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Files;
using PixelBridge.Web.Access;
using PixelBridge.Web.Http;
using PixelBridge.Web.Routes;
using PixelBridge.Web.Views;

namespace PixelBridge.Web;

/// <summary>The way of every request: guards, route, permission, answer.</summary>
internal sealed class Site : IDisposable
{
    private readonly SettingsStore _settings;
    private readonly ILogger _logger;
    private readonly Authenticator _authenticator;
    private readonly Route[] _routes;
    private string? _lastFault;

    public Site(
        IBridge bridge,
        SettingsStore settings,
        ShowLibrary shows,
        CredentialStore credentials,
        Diagnostician diagnostician,
        CardClient card,
        NetworkTrialWatch networkTrial,
        EventLog events,
        TimeProvider time,
        ILogger logger)
    {
        _settings = settings;
        _logger = logger;
        _authenticator = new Authenticator(credentials, settings.Plan.Machine, time, logger);
        var readings = new SharedReadings(bridge, diagnostician, shows.Room, time);
        var showDisk = new ShowDisk(time);
        _routes =
        [
            .. new LiveRoutes(bridge, readings).All,
            .. new SupportRoutes(events, readings, settings, diagnostician, time).All,
            .. new PlanRoutes(bridge).All,
            .. new ExportRoutes(bridge).All,
            .. new LookRoutes(bridge).All,
            .. new ShowFileRoutes(bridge, shows, showDisk, time).All,
            .. new PlaybackRoutes(bridge, shows.Files, showDisk).All,
            .. new RecordingRoutes(bridge, shows, showDisk).All,
            .. new SettingsRoutes(settings, diagnostician, time).All,
            .. new ImportRoutes(settings, time).All,
            .. new AccessRoutes(_authenticator, credentials, settings, time, logger).All,
            .. new CardRoutes(card, networkTrial, settings, diagnostician, events, time).All,
            .. new TokenRoutes(credentials).All,
            new("GET", "/api/openapi.json", Permission.None, context => Assets.WriteAsync(context, "openapi.json")),
        ];
    }

    public IReadOnlyList<Route> Routes => _routes;

    public async Task HandleAsync(HttpContext context)
    {
        BrowserGuard.AddHeaders(context.Response.Headers);
        Route? route = null;
        try
        {
            var settings = _settings.Plan.Settings;
            BrowserGuard.Check(context, settings);
            route = Find(context);
            var isLockedView = route.Needs == Permission.View && settings.Web.LockViewing;
            if (route.Needs == Permission.Password)
            {
                await _authenticator.DemandPasswordAsync(context);
            }
            else if (route.Needs == Permission.Change || isLockedView)
            {
                await _authenticator.DemandAsync(context);
            }

            await route.Answer(context);
        }
        catch (RefusedException refusal)
        {
            await RefuseAsync(context, refusal);
        }
        catch (BadHttpRequestException bad)
        {
            await RefuseAsync(context, new(bad.StatusCode, "bad-request", "The request's body was cut short, malformed or too slow."));
        }
        catch (Exception fault) when (fault is not OperationCanceledException && !context.RequestAborted.IsCancellationRequested)
        {
            // A page asks twenty times a second, so a fault that repeats is logged once.
            if (Interlocked.Exchange(ref _lastFault, fault.Message) != fault.Message)
            {
                _logger.RequestFailed($"{route?.Method} {route?.Path}", fault);
            }

            await RefuseAsync(context, new(500, "internal-error", "The bridge could not answer. Its log says why."));
        }
    }

    public void Dispose() => _authenticator.Dispose();

    private static Task RefuseAsync(HttpContext context, RefusedException refusal)
    {
        if (context.Response.HasStarted)
        {
            context.Abort();
            return Task.CompletedTask;
        }

        context.Response.StatusCode = refusal.Status;
        if (refusal.Status == StatusCodes.Status401Unauthorized)
        {
            // Never Basic: a browser would remember that password, and send it along with other sites' requests.
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        return context.WriteJsonAsync(new ErrorView(refusal.Error, refusal.Message, refusal.Mistakes), ApiJson.Default.ErrorView);
    }

    private Route Find(HttpContext context)
    {
        var routes = RoutesAt(context.Request.Path.Value ?? "");
        if (routes.Length == 0)
        {
            throw RefusedException.NotFound("There is nothing at this address. /api/openapi.json lists the routes.");
        }

        var method = context.Request.Method == "HEAD" ? "GET" : context.Request.Method;
        if (Array.Find(routes, route => route.Method == method) is { } found)
        {
            return found;
        }

        var allowed = string.Join(", ", routes.Select(route => route.Method));
        context.Response.Headers.Allow = allowed;
        throw new RefusedException(405, "method-not-allowed", $"This address takes {allowed}.");
    }

    private Route[] RoutesAt(string path)
    {
        if (Assets.OfPage(path) is { } asset)
        {
            return [new("GET", path, Permission.None, context => Assets.WriteAsync(context, asset))];
        }

        return Array.FindAll(_routes, route => route.Matches(path));
    }
}
